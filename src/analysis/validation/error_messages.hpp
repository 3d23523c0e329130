#pragma once

#include "analysis/validation/error_recovery.hpp"
#include "analysis/validation/provenance.hpp"
#include "core/diagnostics/message.hpp"

namespace oddsmith::validation {

/// An open element.
struct OpenElement {
  const xml::Name* name;  ///< Null for the document itself.
  const grammar::SimplePattern* state;
  const grammar::SimplePattern* initial;  ///< The state after its start tag.
  const xml::Name* last_child = nullptr;
};

/// Puts errors into words: what was found, what would fit, and what was perhaps meant. The
/// messages have no location yet.
class ErrorFormatter {
 public:
  using SimplePattern = grammar::SimplePattern;

  ErrorFormatter(const CompiledOdd* odd, grammar::Derivatives& derivatives, ErrorRecovery& recovery)
      : provenance_(odd), derivatives_(derivatives), recovery_(recovery) {}

  Message unexpected_element(const OpenElement& parent, const xml::Name& name);
  Message unexpected_text(const OpenElement& parent, std::string_view text);
  Message incomplete(const OpenElement& element);
  Message bad_content(const OpenElement& element, std::string_view text,
                      const datatypes::ValueContext& context);

  /// Here `initial` is the state before any attribute.
  Message unexpected_attribute(const OpenElement& element, const xml::Name& name,
                               std::span<const xml::Attribute> earlier);
  Message bad_attribute(const OpenElement& element, const xml::Attribute& attribute,
                        const SimplePattern* candidates, const datatypes::ValueContext& context);
  Message missing_attribute(const OpenElement& element, const SimplePattern* needed);

  /// The one of the leaves that a name is most likely a slip for, if any.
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
};

}  // namespace oddsmith::validation
