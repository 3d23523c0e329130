#pragma once

#include "validate/causes.hpp"
#include "validate/recovery.hpp"

namespace oddsmith::validation {

/// What is wrong, without where.
struct Complaint {
  std::string code;
  std::string message;
  std::string hint;
  Cause cause;
};

/// An open element.
struct Holder {
  const xml::Name* name;  ///< Null for the document itself.
  const grammar::Node* state;
  const grammar::Node* initial;  ///< The state after its start tag.
  const xml::Name* last_child = nullptr;
};

/// Puts errors into words: what was found, what would fit, and what was perhaps meant.
class Complaints {
 public:
  using Node = grammar::Node;

  Complaints(const Schema* odd, grammar::Derivatives& derivatives, Recovery& recovery)
      : causes_(odd), derivatives_(derivatives), recovery_(recovery) {}

  Complaint stray_element(const Holder& parent, const xml::Name& name);
  Complaint stray_text(const Holder& parent, std::string_view text);
  Complaint incomplete(const Holder& element);
  Complaint bad_content(const Holder& element, std::string_view text,
                        const grammar::ValueContext& context);

  /// Here `initial` is the state before any attribute.
  Complaint stray_attribute(const Holder& element, const xml::Name& name,
                            std::span<const xml::Attribute> earlier);
  Complaint bad_attribute(const Holder& element, const xml::Attribute& attribute,
                          const Node* candidates, const grammar::ValueContext& context);
  Complaint missing_attribute(const Holder& element, const Node* needed);

  /// The one of the leaves that a name is most likely a slip for, if any.
  static const Node* near_miss(const Leaves& leaves, const xml::Name& name);

 private:
  Complaint unknown_element(const Holder& parent, const xml::Name& name);
  Complaint out_of_order(const Holder& parent, const xml::Name& name, const Node* same);
  std::string home_of(const Holder& parent, NameId name);
  std::string expectation(const Holder& parent);
  Complaint bad_value(const Node* pattern, std::string_view text, const std::string& subject,
                      const grammar::ValueContext& context);
  std::string advice_on(const Node* pattern, std::string_view text,
                        const grammar::ValueContext& context);

  Causes causes_;
  grammar::Derivatives& derivatives_;
  Recovery& recovery_;
};

}  // namespace oddsmith::validation
