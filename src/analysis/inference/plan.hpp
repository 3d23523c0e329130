#pragma once

#include "analysis/inference/usage.hpp"

/// This header has what an inferred ODD says, as a value, and the steps that fill it in.
namespace oddsmith::inference {

/// These are names or values, each with how often it is used.
using Counts = std::vector<std::pair<std::string, std::size_t>>;

struct ModuleSelection {
  std::string key;
  Counts elements;  ///< It is empty for a module that has no elements.
};

/// It selects one spec.
struct SpecSelection {
  SpecKind kind;
  std::string key;
};

struct AttributeIdent {
  std::string ident;
  std::string ns;

  static AttributeIdent of(const AttributeSpec& spec) {
    return {std::string(spec.ident), std::string(spec.ns == ns::xml ? "" : spec.ns.value_or(""))};
  }
  friend bool operator==(const AttributeIdent&, const AttributeIdent&) = default;
};

struct ClosedList {
  AttributeIdent attribute;
  Counts values;
};

/// It changes a class or an element of the source, or declares an element of another namespace.
struct SpecChange {
  SpecKind kind = SpecKind::element;
  Mode mode = Mode::change;
  std::string ident;
  std::optional<ExpandedName> declared_name;
  std::string joined_class;
  /// These are the keys of elements that it may hold in any order, in the place of its content.
  std::optional<std::vector<std::string>> children;
  bool holds_text = false;
  std::vector<AttributeIdent> added;
  std::vector<AttributeIdent> deleted;
  std::vector<ClosedList> closed;
};

struct Plan {
  std::string ident;
  std::string source;
  std::string ns;
  std::size_t documents = 0;
  std::vector<std::string> roots;
  std::vector<ModuleSelection> modules;
  std::vector<SpecSelection> specs;
  std::map<std::string, SpecChange> classes;
  std::map<std::string, SpecChange> elements;
  std::vector<std::string>
      left_out;  ///< The documents use these, and the schema does not allow them.
};

/// Selects the elements that are used and all that they need, and deletes from classes the
/// attributes that no element uses.
void select_used_specs(const CorpusUsage& usage, const Vocabulary& source, Plan& plan);

/// Reports each name that the source lacks, and declares those of other namespaces.
void declare_unknown_names(const CorpusUsage& usage, const Vocabulary& source, Plan& plan,
                           std::vector<Diagnostic>& diagnostics);

/// Adds, with a count of 0, each unused element without which a content model would allow more than
/// it does in the source.
void add_required_elements(CorpusUsage& usage, const Vocabulary& source, const Plan& plan);

/// Deletes the further attributes that an element does not use, and closes lists of values.
/// `draft` is what the plan comes to so far.
void restrict_attributes(const CorpusUsage& usage, const Vocabulary& draft, Plan& plan);

std::string write_odd(const Plan& plan);

/// Returns the keys of the classes, macros and datatypes that a pattern names, also through macros.
std::set<std::string_view> keys_reached_from(const Pattern& pattern, const SpecTable& specs);

}  // namespace oddsmith::inference
