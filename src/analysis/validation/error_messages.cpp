#include "analysis/validation/error_messages.hpp"

#include <fmt/core.h>

#include "analysis/validation/describe_pattern.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::validation {

using grammar::Kind;
using grammar::members_of;
using grammar::SimplePattern;

namespace {

std::string tag(const xml::Name& name) { return fmt::format("<{}>", name.qualified); }

void set_cause(Message& message, const Provenance& cause) {
  message.other = cause.at;
  message.other_message = cause.as_note();
}

Message error(Code code, std::string text, Hint hint, const Provenance& cause = {}) {
  Message message{code, {}, std::move(text), std::move(hint)};
  set_cause(message, cause);
  return message;
}

/// Returns the advice and then what would fit, unless the advice has named all of that.
Hint hints(Hint advice, const std::string& expectation) {
  const std::string_view fitting = std::string_view(expectation).substr(expectation.find(' '));
  if (advice.text.find(fitting) != std::string::npos) return advice;
  if (!advice.empty()) advice.text += advice.correction ? " otherwise " : "; ";
  advice.text += expectation;
  return advice;
}

const Spec* spec_of(const SimplePattern* state, const xml::Name& name) {
  for (const SimplePattern* each : members_of(state)) {
    const Spec* spec = each->element->names().local == name.local ? each->element->spec : nullptr;
    if (spec != nullptr && spec->kind == SpecKind::element) return spec;
  }
  return nullptr;
}

const Spec* spec_of(const OpenElement& element) { return spec_of(element.state, *element.name); }

std::string in_namespace(std::string_view ns) {
  return ns.empty() ? "in no namespace" : fmt::format("in the namespace {}", ns);
}

/// Returns a leaf that has this name but for its namespace.
const NameClass* in_other_namespace(const Leaves& leaves, const xml::Name& name) {
  for (const SimplePattern* leaf : leaves) {
    const NameClass& names = names_of(*leaf);
    if (names.is_single() && names.local == name.local && names.ns != name.ns) return &names;
  }
  return nullptr;
}

Hint suggestion(const Leaves& leaves, const xml::Name& name) {
  const SimplePattern* meant = ErrorFormatter::near_miss(leaves, name);
  if (meant == nullptr) return {};
  const NameClass& names = names_of(*meant);
  Correction correction{std::string(name.local), std::string(names.local)};
  // An attribute in no namespace has no prefix, and one in XML's has a prefix that needs no
  // declaration.
  if (meant->kind == Kind::attribute && (names.ns == ns::xml || names.ns.value_or("").empty()))
    correction = {std::string(name.qualified), names.describe()};
  return {fmt::format("did you mean {}?", describe_names({meant}).front()), std::move(correction)};
}

}  // namespace

const SimplePattern* ErrorFormatter::near_miss(const Leaves& leaves, const xml::Name& name) {
  StringViews names;
  for (const SimplePattern* leaf : leaves) names.push_back(names_of(*leaf).local);
  const auto meant = contains(names, name.local) ? name.local : closest_match(name.local, names);
  return meant ? leaves[static_cast<std::size_t>(std::find(names.begin(), names.end(), *meant) -
                                                 names.begin())]
               : nullptr;
}

std::string ErrorFormatter::expectation(const OpenElement& parent) {
  const Leaves next = members_of(recovery_.next(parent.state, ~0U));
  std::vector<std::string> items = describe_names(next);
  if (constexpr std::size_t max = 12; items.size() > max)
    items = {format_alternatives(items, "elements", max)};
  if (const std::string data = describe_data(next, derivatives_); !data.empty())
    items.insert(items.begin(), data);
  if (parent.name != nullptr && parent.state->nullable)
    items.push_back(fmt::format("</{}>", parent.name->qualified));
  return items.empty() ? "the schema allows nothing here"
                       : "expected " + format_alternatives(items, "", items.size());
}

Message ErrorFormatter::unexpected_element(const OpenElement& parent, const xml::Name& name) {
  const NameId id = derivatives_.name(name.ns, name.local);
  const SimplePattern* anywhere = recovery_.enter_anywhere(id);
  const SimplePattern* same = recovery_.anywhere_in(parent.initial, Kind::element, id);
  if (!needs_words_ && same == derivatives_.not_allowed()) return {Code::element_not_allowed};
  if (anywhere == derivatives_.not_allowed() && same == derivatives_.not_allowed())
    return unknown_element(parent, name);
  if (parent.name == nullptr)
    return error(Code::element_not_allowed, tag(name) + " cannot be the root", expectation(parent));
  if (same != derivatives_.not_allowed()) return out_of_order(parent, name, same);
  const Provenance cause = provenance_.of_content(spec_of(parent));
  return error(Code::element_not_allowed,
               fmt::format("{} is not allowed in {}", tag(name), tag(*parent.name)),
               hints(allowed_parents_hint(parent, id), expectation(parent)),
               cause ? cause : provenance_.of_misplacement(spec_of(anywhere, name)));
}

Message ErrorFormatter::unknown_element(const OpenElement& parent, const xml::Name& name) {
  const Leaves expected = members_of(recovery_.next(parent.state, grammar::element_flag));
  if (const NameClass* meant = in_other_namespace(expected, name)) {
    const std::string_view ns = meant->ns.value_or("");
    return error(
        Code::element_not_allowed,
        fmt::format("{} is {}, but must be {}", tag(name), in_namespace(name.ns), in_namespace(ns)),
        fmt::format("give it xmlns{}{}=\"{}\"", name.prefix().empty() ? "" : ":", name.prefix(),
                    ns));
  }
  const bool may_lack_xmlns = name.ns.empty() || parent.name == nullptr;
  if (const NameClass* meant =
          may_lack_xmlns ? in_other_namespace(recovery_.all_elements(), name) : nullptr) {
    return error(
        Code::element_not_allowed,
        fmt::format("{} is {}, but the schema has it {}", tag(name), in_namespace(name.ns),
                    in_namespace(meant->ns.value_or(""))),
        fmt::format("even there it cannot {}; {}",
                    parent.name == nullptr ? "be the root" : "stand here", expectation(parent)));
  }
  const Provenance cause = provenance_.of_unknown_element(name.local);
  Hint hint = hints(cause ? "" : suggestion(expected, name), expectation(parent));
  const bool is_foreign = parent.name != nullptr && parent.name->ns != name.ns;
  return error(Code::element_not_allowed,
               fmt::format("the schema has no element {}{}", tag(name),
                           is_foreign ? ' ' + in_namespace(name.ns) : ""),
               std::move(hint), cause);
}

Message ErrorFormatter::out_of_order(const OpenElement& parent, const xml::Name& name,
                                     const SimplePattern* same) {
  const Provenance cause = provenance_.of_content(spec_of(parent));
  if (derivatives_.enter(same) == derivatives_.not_allowed())
    return error(Code::element_not_allowed,
                 fmt::format("no {} can be valid in this schema", tag(name)), expectation(parent));
  const auto missing = describe_names(recovery_.needed_before(parent.state, same));
  if (!missing.empty()) {
    return error(
        Code::missing_element,
        fmt::format("{} is missing before {} in {}", format_alternatives(missing, "elements"),
                    tag(name), tag(*parent.name)),
        missing == describe_names(members_of(recovery_.next(parent.state, ~0U)))
            ? ""
            : expectation(parent),
        cause);
  }
  std::string text;
  if (parent.last_child == nullptr) {
    text = fmt::format("{} is not allowed at this point in {}", tag(name), tag(*parent.name));
  } else if (parent.last_child->local == name.local) {
    text = fmt::format("{} has one {} too many", tag(*parent.name), tag(name));
  } else {
    text = fmt::format("{} is not allowed after {} in {}", tag(name), tag(*parent.last_child),
                       tag(*parent.name));
  }
  return error(Code::element_not_allowed, std::move(text), expectation(parent), cause);
}

std::string ErrorFormatter::allowed_parents_hint(const OpenElement& parent, NameId name) {
  constexpr std::size_t few = 4;
  const auto wrappers = describe_names(recovery_.wrappers_for(parent.state, name));
  if (!wrappers.empty() && wrappers.size() <= few)
    return fmt::format("put it inside {}", format_alternatives(wrappers, ""));
  const auto parents = describe_names(recovery_.parents_of(name));
  if (contains(parents, fmt::format("<{}>", parent.name->local)))
    return fmt::format("a {} in another place, or with other attributes, can hold it",
                       tag(*parent.name));
  return parents.empty() || parents.size() > few
             ? ""
             : fmt::format("it belongs in {}", format_alternatives(parents, ""));
}

std::string ErrorFormatter::unexpected_text_words(const OpenElement& parent,
                                                  std::string_view text) {
  const bool has_a_place = (parent.initial->content_flags & grammar::text_flag) != 0;
  return fmt::format("the text {} is not allowed {} {}",
                     quoted(trim(text).substr(0, trim(text).find('\n'))),
                     has_a_place ? "at this point in" : "in", tag(*parent.name));
}

Message ErrorFormatter::unexpected_text(const OpenElement& parent, std::string_view text) {
  return error(Code::text_not_allowed, unexpected_text_words(parent, text), expectation(parent),
               provenance_.of_content(spec_of(parent)));
}

Message ErrorFormatter::incomplete(const OpenElement& element) {
  const auto missing = describe_names(recovery_.needed(element.state, grammar::element_flag));
  return error(
      Code::missing_element,
      fmt::format("{} ends too early{}{}", tag(*element.name), missing.empty() ? "" : ": it needs ",
                  format_alternatives(missing, "elements")),
      missing.empty() ? expectation(element) : "", provenance_.of_content(spec_of(element)));
}

Message ErrorFormatter::bad_content(const OpenElement& element, std::string_view text,
                                    const datatypes::ValueContext& context) {
  Message message = bad_value(element.state, text, tag(*element.name), context);
  set_cause(message, provenance_.of_content(spec_of(element)));
  return message;
}

Message ErrorFormatter::unexpected_attribute(const OpenElement& element, const xml::Name& name,
                                             std::span<const xml::Attribute> earlier) {
  if (!needs_words_) return {Code::attribute_not_allowed};
  const NameId id = derivatives_.name(name.ns, name.local);
  if (derivatives_.attributes_named(element.initial, id) != derivatives_.not_allowed()) {
    std::vector<std::string> conflicting;
    for (const auto& other : earlier) {
      const SimplePattern* rest = derivatives_.derive_by_leaves(
          element.initial,
          derivatives_.attributes_named(element.initial,
                                        derivatives_.name(other.name->ns, other.name->local)));
      if (rest != derivatives_.not_allowed() &&
          derivatives_.attributes_named(rest, id) == derivatives_.not_allowed())
        conflicting.push_back(fmt::format("@{}", other.name->qualified));
    }
    return error(
        Code::attribute_not_allowed,
        fmt::format("{} cannot have @{} together with {}", tag(*element.name), name.qualified,
                    conflicting.empty() ? "the attributes before it"
                                        : format_alternatives(conflicting, "attributes")),
        "remove one of them");
  }
  const Leaves allowed = members_of(recovery_.next(element.state, grammar::attribute_flag));
  const Provenance cause = provenance_.of_unknown_attribute(spec_of(element), name.qualified);
  Hint advice = cause ? "" : suggestion(allowed, name);
  if (const NameClass* meant = in_other_namespace(allowed, name);
      meant != nullptr && meant->ns != ns::xml)
    advice = "it must be " + in_namespace(meant->ns.value_or(""));
  constexpr std::size_t max = 20;
  return error(
      Code::attribute_not_allowed,
      fmt::format("{} has no attribute @{}", tag(*element.name), name.qualified),
      hints(advice, allowed.empty() ? "it takes no more"
                                    : "expected " + format_alternatives(describe_names(allowed),
                                                                        "attributes", max)),
      cause);
}

Message ErrorFormatter::bad_attribute(const OpenElement& element, const xml::Attribute& attribute,
                                      const SimplePattern* candidates,
                                      const datatypes::ValueContext& context) {
  const SimplePattern* values = derivatives_.not_allowed();
  for (const SimplePattern* each : members_of(candidates))
    values = derivatives_.pool().choice(values, each->first);
  Message message =
      bad_value(values, attribute.value,
                fmt::format("@{} of {}", attribute.name->qualified, tag(*element.name)), context);
  set_cause(message, provenance_.of_value(spec_of(element), attribute.name->qualified));
  return message;
}

Message ErrorFormatter::missing_attribute(const OpenElement& element, const SimplePattern* needed) {
  const Leaves leaves = members_of(needed);
  const SimplePattern* values =
      leaves.size() == 1 ? leaves.front()->first : derivatives_.not_allowed();
  const Leaves options = members_of(derivatives_.first_set(values));
  return error(
      Code::missing_attribute,
      fmt::format("{} needs the attribute {}", tag(*element.name),
                  format_alternatives(describe_names(leaves), "attributes")),
      values_among(options).empty() ? "" : "it takes " + describe_data(options, derivatives_),
      provenance_.of_requirement(spec_of(element), names_of(*leaves.front()).describe()));
}

/// In a list, it is the first word that does not fit that is named.
Message ErrorFormatter::bad_value(const SimplePattern* pattern, std::string_view text,
                                  const std::string& subject,
                                  const datatypes::ValueContext& context) {
  const Leaves next = members_of(recovery_.next(pattern, grammar::data_flag));
  if (next.size() == 1 && next.front()->kind == Kind::list) {
    const SimplePattern* rest = next.front()->first;
    for (const auto word : split_whitespace(text)) {
      const SimplePattern* after =
          derivatives_.derive_by_leaves(rest, derivatives_.matching(rest, word, context));
      if (after == derivatives_.not_allowed() && rest->content_flags == 0)
        return error(Code::bad_value, fmt::format("{} has too many words", subject),
                     fmt::format("it must end before {}", quoted(word)));
      if (after == derivatives_.not_allowed()) return bad_value(rest, word, subject, context);
      rest = after;
    }
    Message message = bad_value(rest, "", subject, context);
    if (!trim(text).empty()) message.text = fmt::format("{} has too few words", subject);
    return message;
  }
  return error(
      Code::bad_value,
      trim(text).empty() ? fmt::format("{} may not be empty", subject)
                         : fmt::format("{} is not allowed in {}", quoted(text), subject),
      hints(advice_on(pattern, text, context),
            next.empty() ? "it must be empty" : "expected " + describe_data(next, derivatives_)));
}

Hint ErrorFormatter::advice_on(const SimplePattern* pattern, std::string_view text,
                               const datatypes::ValueContext& context) {
  if (trim(text).empty()) return {};
  const auto fits = [&](std::string_view other) {
    return derivatives_.matching(pattern, other, context) != derivatives_.not_allowed();
  };
  if (const auto meant =
          closest_match(trim(text), values_among(members_of(derivatives_.first_set(pattern)))))
    return {fmt::format("did you mean {}?", quoted(*meant)),
            Correction{std::string(trim(text)), std::string(*meant)}};
  if (trim(text) != text && fits(trim(text))) return "it may not start or end with a space";
  const StringViews parts = split_whitespace(text);
  const auto is_like_date = [](char c, char model) {
    return is_digit(model) ? is_digit(c) : c == model;
  };
  constexpr std::string_view date = "2001-01-01";
  if (std::equal(text.begin(), text.end(), date.begin(), date.end(), is_like_date) && fits(date) &&
      !datatypes::find_type("date")->parse(text))
    return "there is no such day";
  return parts.size() > 1 && fits(parts.front()) && !fits(fmt::format("{0} {0}", parts.front()))
             ? "it takes one value, with no spaces in it"
             : "";
}

}  // namespace oddsmith::validation
