#pragma once

#include <set>

#include "validate/ids.hpp"
#include "validate/rules.hpp"
#include "xml/events.hpp"

namespace oddsmith::validation {

/// What one thread has learnt of a schema. It serves one document after another.
struct Workbench {
  explicit Workbench(const Rules& shared) : rules(shared) {}

  const Rules& rules;
  grammar::Derivatives derivatives{rules.grammar()};
  Recovery recovery{rules.grammar(), derivatives};
  Complaints complaints{rules.odd(), derivatives, recovery};
};

/// Follows one document through a grammar.
class Matcher : public xml::Events, grammar::ValueContext {
 public:
  /// With `roots`, a set of elements, the document may be any of these.
  Matcher(Workbench& bench, Faults& faults, const grammar::Node* roots = nullptr);

  void start(const xml::StartTag& tag) override;
  void end(Position at) override;
  void text(std::string_view text, Position at) override;
  void unparsed_entity(std::string_view name) override { unparsed_entities_.emplace(name); }
  void file(const SourceText& text) override { files_.insert(text.address); }

  /// Where an include has failed, anything may have been meant to come.
  void pass_over_gap();

  /// Where the open element turns out to lack its end tag, which may be the cause of all that
  /// seemed wrong inside it.
  void abandon();

  /// After the last event.
  void finish() { ids_.check_references(); }

  bool has_stray_root() const { return open_.front().has_slipped; }
  /// Those that went through it as a whole.
  const std::set<std::string>& files() const { return files_; }

  /// The state of the open element. Null inside one that the schema does not have.
  const grammar::Node* state() const { return open_.back().state; }
  /// The same just before the latest start tag was closed.
  const grammar::Node* state_in_tag() const { return state_in_tag_; }

 private:
  using Node = grammar::Node;

  struct Frame : Holder {
    std::size_t outer_bindings = 0;
    bool is_stray = false;    ///< Its parent has moved on already.
    bool is_in_text = false;  ///< Since the last tag.
    bool has_slipped = false;
    bool has_stray_text = false;  ///< It lasts while there is text between the children.
    std::size_t earlier_faults = 0;

    /// In what must be empty or a datum, all that does not belong is one slip.
    bool is_spoilt() const { return has_slipped && (initial->holds & grammar::holds_element) == 0; }
  };

  std::optional<std::string_view> namespace_of(std::string_view prefix) const override;
  bool is_unparsed_entity(std::string_view name) const override {
    return unparsed_entities_.contains(name);
  }

  NameId id_of(const xml::Name& name);
  const Node* open_stray(const xml::StartTag& tag);
  void match_attributes(const xml::StartTag& tag);
  void match_attribute(const xml::StartTag& tag, const xml::Attribute& attribute);
  void match_text(std::string_view text, Position at);
  void match_data(Position end_tag);
  void release_data();
  bool awaits_data() const;

  grammar::Derivatives& derivatives_;
  Recovery& recovery_;
  Complaints& complaints_;
  Faults& faults_;
  const Node* const nothing_ = derivatives_.nothing();
  Ids ids_{faults_};
  std::vector<Frame> open_;
  std::vector<std::optional<NameId>> name_ids_;  ///< By the serial number of the name.
  std::vector<std::pair<std::string, std::string>> bindings_;
  std::set<std::string, std::less<>> unparsed_entities_;
  std::set<std::string> files_;
  std::string data_;  ///< Text is only kept where it must be of a type.
  Position data_start_;
  const Node* state_in_tag_ = nullptr;
};

}  // namespace oddsmith::validation
