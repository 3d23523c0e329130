#pragma once

#include "analysis/validation/error_recovery.hpp"
#include "analysis/validation/provenance.hpp"
#include "core/diagnostics/message.hpp"

/// This header puts validation errors into words: what was found, what would fit, and what was
/// perhaps meant.
namespace oddsmith::validation {

/// This is an element whose end tag has not come yet.
struct OpenElement {
  const xml::Name* name;  ///< It is null for the document itself.
  const grammar::SimplePattern* state;
  const grammar::SimplePattern* initial;  ///< This is the state after its start tag.
  const xml::Name* last_child = nullptr;
};

/// Makes the messages, which have no location yet.
class ErrorFormatter {
 public:
  using SimplePattern = grammar::SimplePattern;

  ErrorFormatter(const CompiledOdd* odd, grammar::Derivatives& derivatives, ErrorRecovery& recovery)
      : provenance_(odd), derivatives_(derivatives), recovery_(recovery) {}

  /// From now on, a message about an unexpected name may have its code alone. Its words take time
  /// in proportion to the size of the schema.
  void leave_out_words() { needs_words_ = false; }
  bool needs_words() const { return needs_words_; }

  Message unexpected_element(const OpenElement& parent, const xml::Name& name);
  Message unexpected_text(const OpenElement& parent, std::string_view text);
  /// Returns only the words of that message, which quote the first line of the text.
  static std::string unexpected_text_words(const OpenElement& parent, std::string_view text);
  Message incomplete(const OpenElement& element);
  Message bad_content(const OpenElement& element, std::string_view text,
                      const datatypes::ValueContext& context);

  /// Here `initial` is the state before any attribute.
  Message unexpected_attribute(const OpenElement& element, const xml::Name& name,
                               std::span<const xml::Attribute> earlier);
  Message bad_attribute(const OpenElement& element, const xml::Attribute& attribute,
                        const SimplePattern* candidates, const datatypes::ValueContext& context);
  Message missing_attribute(const OpenElement& element, const SimplePattern* needed);

  /// Returns the leaf that a misspelt name most likely stands for, or null.
  static const SimplePattern* near_miss(const Leaves& leaves, const xml::Name& name);

 private:
  Message unknown_element(const OpenElement& parent, const xml::Name& name);
  Message out_of_order(const OpenElement& parent, const xml::Name& name, const SimplePattern* same);
  std::string allowed_parents_hint(const OpenElement& parent, NameId name);
  std::string expectation(const OpenElement& parent);
  Message bad_value(const SimplePattern* pattern, std::string_view text, const std::string& subject,
                    const datatypes::ValueContext& context);
  Hint advice_on(const SimplePattern* pattern, std::string_view text,
                 const datatypes::ValueContext& context);

  ProvenanceFinder provenance_;
  grammar::Derivatives& derivatives_;
  ErrorRecovery& recovery_;
  bool needs_words_ = true;
};

}  // namespace oddsmith::validation
