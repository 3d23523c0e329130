#pragma once

#include <atomic>
#include <deque>
#include <optional>
#include <unordered_map>

#include "core/base/text.hpp"
#include "core/diagnostics/source_location.hpp"

/// This header reads the table that maps TEI P4 to P5. mapping.txt explains its lines.
namespace oddsmith::p5 {

/// This is the text of mapping.txt.
extern const std::string_view built_in_mapping;

enum class Action {
  keep,
  becomes,
  own,
  review,
  drop,
  pointer,
  child,
  content,
  before,
  after,
  regularise,
  value,
  target,
  wrap,
  wrap_each,
  reorder,
  split,
  supply,
  model_class,
  language,
};

struct Rule {
  Action action;
  /// These are the parents of an element, or the elements of an attribute. With none, any will do.
  std::vector<std::string> owners;
  std::optional<std::string> value;
  std::vector<std::string> arguments;
  /// These are the arguments of the form name=value.
  std::vector<std::pair<std::string, std::string>> settings;
  SourceLocation at;
  mutable std::atomic<bool> was_found = false;
};

/// Once it is read, threads can share it.
class Mapping {
 public:
  using Actions = std::initializer_list<Action>;

  Mapping() = default;
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;

  /// Adds lines that count after those so far. The text must outlive this. Throws DiagnosticError
  /// at a faulty line.
  void read(const SourceText& table);

  /// The name of an attribute starts with '@'. Returns null if no line fits.
  const Rule* find(const std::string& name, Actions actions, std::string_view owner = {},
                   std::string_view value = {}) const;

  const Rule* element_rule(const std::string& name, std::string_view parent) const {
    return find(name, {Action::keep, Action::becomes, Action::own}, parent);
  }
  bool has_element(const std::string& name) const { return element_rule(name, "") != nullptr; }
  /// Returns the name of an element as the table spells it, for SGML, which ignores case.
  std::string spelling_of(const std::string& name) const;

  /// The built-in table is the last that is read.
  bool is_built_in(const Rule& rule) const { return rule.at.text == rules_.back().at.text; }
  /// Throws DiagnosticError at a line of the user's that names an element or a class which P5 does
  /// not have.
  void require_known_names(const StringViews& elements, const StringViews& model_classes) const;
  /// Returns the lines of the user's that no search has found so far.
  std::vector<SourceLocation> unused_lines() const;
  const std::deque<Rule>& rules() const { return rules_; }

 private:
  void add_line(const StringViews& words, const SourceText& table);

  std::deque<Rule> rules_;
  std::unordered_map<std::string, std::vector<const Rule*>> by_name_;
  std::unordered_map<std::string, std::string> spellings_;
};

}  // namespace oddsmith::p5
