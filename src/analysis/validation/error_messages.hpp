#pragma once

#include "analysis/validation/error_recovery.hpp"
#include "analysis/validation/provenance.hpp"

namespace oddsmith::validation {

/// What is wrong, without where.
struct ErrorText {
  std::string code;
  std::string message;
  std::string hint;
  Provenance cause;
};

/// An open element.
struct OpenElement {
  const xml::Name* name;  ///< Null for the document itself.
  const grammar::SimplePattern* state;
  const grammar::SimplePattern* initial;  ///< The state after its start tag.
  const xml::Name* last_child = nullptr;
};

/// Puts errors into words: what was found, what would fit, and what was perhaps meant.
class ErrorFormatter {
 public:
  using SimplePattern = grammar::SimplePattern;

  ErrorFormatter(const CompiledOdd* odd, grammar::Derivatives& derivatives, ErrorRecovery& recovery)
      : provenance_(odd), derivatives_(derivatives), recovery_(recovery) {}

  ErrorText unexpected_element(const OpenElement& parent, const xml::Name& name);
  ErrorText unexpected_text(const OpenElement& parent, std::string_view text);
  ErrorText incomplete(const OpenElement& element);
  ErrorText bad_content(const OpenElement& element, std::string_view text,
                        const datatypes::ValueContext& context);

  /// Here `initial` is the state before any attribute.
  ErrorText unexpected_attribute(const OpenElement& element, const xml::Name& name,
                                 std::span<const xml::Attribute> earlier);
  ErrorText bad_attribute(const OpenElement& element, const xml::Attribute& attribute,
                          const SimplePattern* candidates, const datatypes::ValueContext& context);
  ErrorText missing_attribute(const OpenElement& element, const SimplePattern* needed);

  /// The one of the leaves that a name is most likely a slip for, if any.
  static const SimplePattern* near_miss(const Leaves& leaves, const xml::Name& name);

 private:
  ErrorText unknown_element(const OpenElement& parent, const xml::Name& name);
  ErrorText out_of_order(const OpenElement& parent, const xml::Name& name,
                         const SimplePattern* same);
  std::string allowed_parents_hint(const OpenElement& parent, NameId name);
  std::string expectation(const OpenElement& parent);
  ErrorText bad_value(const SimplePattern* pattern, std::string_view text,
                      const std::string& subject, const datatypes::ValueContext& context);
  std::string advice_on(const SimplePattern* pattern, std::string_view text,
                        const datatypes::ValueContext& context);

  ProvenanceFinder provenance_;
  grammar::Derivatives& derivatives_;
  ErrorRecovery& recovery_;
};

}  // namespace oddsmith::validation
