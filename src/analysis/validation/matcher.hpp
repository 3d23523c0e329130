#pragma once

#include <set>

#include "analysis/pointers/attribute_roles.hpp"
#include "analysis/pointers/pointer_checker.hpp"
#include "analysis/validation/error_messages.hpp"
#include "analysis/validation/ids.hpp"
#include "analysis/validation/loaded_schema.hpp"
#include "core/xml/sax_handler.hpp"

/// This header validates a stream of SAX events against a grammar, with the derivatives of Clark's
/// algorithm for RELAX NG.
namespace oddsmith::validation {

/// Holds what one thread has learnt of a schema. It serves one document after another.
struct ValidatorState {
  explicit ValidatorState(const LoadedSchema& shared)
      : ValidatorState(shared.grammar(), shared.odd()) {}
  ValidatorState(const grammar::Grammar& simplified, const CompiledOdd* source)
      : simplified_grammar(simplified), odd(source) {}

  const grammar::Grammar& simplified_grammar;
  const CompiledOdd* odd;  ///< It is null unless the schema is an ODD of P5.
  grammar::Derivatives derivatives{simplified_grammar};
  ErrorRecovery recovery{simplified_grammar, derivatives};
  ErrorFormatter formatter{odd, derivatives, recovery};
  pointers::AttributeRoles roles;
};

/// Follows one document through a grammar.
class Matcher : public xml::SaxHandler, datatypes::ValueContext {
 public:
  /// With `roots`, a set of elements, the document may be any of these.
  Matcher(ValidatorState& validator, ErrorList& errors,
          const grammar::SimplePattern* roots = nullptr);

  void start(const xml::StartTag& tag) override;
  void end(SourceLocation at) override;
  void text(std::string_view text, SourceLocation at) override;
  void unparsed_entity(std::string_view name) override { unparsed_entities_.emplace(name); }
  void start_entity(const SourceText& text) override { files_.insert(text.uri); }

  /// From now on, the checker is told which attributes are IDs and pointers.
  void report_pointers_to(pointers::PointerChecker& checker) { pointers_ = &checker; }
  /// The next `depth` elements may each lack children.
  void expect_skeleton(std::size_t depth) { skeleton_depth_ = depth; }

  /// Where an include has failed, anything may have been meant to come.
  void skip_unknown_content();

  /// Is called where the open element turns out to lack its end tag, which may be the cause of all
  /// that seemed wrong inside it.
  void discard_errors_in_open_element();

  /// Must be called after the last event.
  void finish() { ids_.check_references(); }

  bool has_unexpected_root() const { return open_.front().has_error; }
  /// Returns the files that went through the matcher as a whole.
  const std::set<std::string>& files() const { return files_; }

 private:
  using SimplePattern = grammar::SimplePattern;

  struct Frame : OpenElement {
    std::size_t outer_bindings = 0;
    bool is_unexpected = false;  ///< Its parent has moved on already.
    bool is_in_text = false;     ///< Text has come since the last tag.
    bool has_error = false;
    bool has_unexpected_text = false;  ///< It lasts while there is text between the children.
    std::size_t earlier_errors = 0;

    /// In what must be empty or a datum, all that does not belong is one error.
    bool suppresses_errors() const {
      return has_error && (initial->content_flags & grammar::element_flag) == 0;
    }
  };

  std::optional<std::string_view> namespace_of(std::string_view prefix) const override;
  bool is_unparsed_entity(std::string_view name) const override {
    return unparsed_entities_.contains(name);
  }

  NameId id_of(const xml::Name& name);
  const SimplePattern* open_unexpected(const xml::StartTag& tag);
  void match_attributes(const xml::StartTag& tag);
  void match_attribute(const xml::StartTag& tag, const xml::Attribute& attribute);
  void note_role(const SimplePattern& matched, const xml::Attribute& attribute, SourceLocation at);
  void match_text(std::string_view text, SourceLocation at);
  void quote_more(std::string_view text);
  void match_data(SourceLocation end_tag);
  void release_data();
  bool awaits_data() const;

  grammar::Derivatives& derivatives_;
  ErrorRecovery& recovery_;
  ErrorFormatter& formatter_;
  pointers::AttributeRoles& roles_;
  ErrorList& errors_;
  pointers::PointerChecker* pointers_ = nullptr;
  const SimplePattern* const not_allowed_ = derivatives_.not_allowed();
  Ids ids_{errors_};
  std::vector<Frame> open_;
  std::size_t skeleton_depth_ = 0;
  /// It is indexed by the serial number of the name.
  std::vector<std::optional<NameId>> name_ids_;
  std::vector<std::pair<std::string, std::string>> bindings_;
  std::set<std::string, std::less<>> unparsed_entities_;
  std::set<std::string> files_;
  std::string data_;  ///< Text is only kept where it must be of a type.
  SourceLocation data_start_;
  /// An error quotes this start of the text at hand. It is empty if there is no such error.
  std::string quotation_;
  std::size_t quoting_entry_ = 0;
};

}  // namespace oddsmith::validation
