#include "analysis/validation/describe_pattern.hpp"

#include <fmt/core.h>

#include <set>

#include "core/xml/namespaces.hpp"

namespace oddsmith::validation {
namespace {

using grammar::Kind;
using grammar::SimplePattern;

constexpr StringTable<std::string_view, 10> facet_words{
    {{"pattern", "that matches {}"},
     {"length", "of length {}"},
     {"minLength", "of length {} or more"},
     {"maxLength", "of length {} or less"},
     {"minInclusive", "from {}"},
     {"maxInclusive", "up to {}"},
     {"minExclusive", "above {}"},
     {"maxExclusive", "below {}"},
     {"totalDigits", "of at most {} digits"},
     {"fractionDigits", "with at most {} decimals"}}};

constexpr std::size_t sample = 5;

std::string one_of(std::size_t count, std::string_view plural, std::span<const std::string> some) {
  return fmt::format("one of {} {} ({}, …)", count, plural, join(some, ", "));
}

/// Is true for spaces other than the plain one, soft hyphens, and marks of direction and of byte
/// order.
bool is_invisible(char32_t c) {
  return (c >= 0x7F && c <= 0xA0) || c == 0xAD || (c >= 0x2000 && c <= 0x200F) ||
         (c >= 0x2028 && c <= 0x202F) || (c >= 0x205F && c <= 0x206F) || c == 0x3000 || c == 0xFEFF;
}

void add_names(const NameClass& names, bool is_element, std::vector<std::string>& out) {
  if (names.kind == NameClass::Kind::choice) {
    for (const auto& part : names.parts) add_names(part, is_element, out);
  } else if (names.is_single()) {
    const std::string name = (names.ns == ns::xlink ? "xlink:" : "") + names.describe();
    out.push_back(is_element ? fmt::format("<{}>", name) : fmt::format("@{}", name));
  } else if (names.kind == NameClass::Kind::any_in_namespace) {
    out.push_back(
        fmt::format("any {} in {}", is_element ? "element" : "attribute", names.ns.value_or("")));
  } else {
    out.push_back(fmt::format("any {}{}", names.parts.empty() ? "" : "foreign ",
                              is_element ? "element" : "attribute"));
  }
}

Occurs words_in(const SimplePattern* items) {
  if (!is_compound(*items)) return items->nullable ? Occurs{0, 0} : Occurs{};
  const Occurs a = words_in(items->first);
  if (items->second == nullptr) return {a.min, Occurs::unbounded};
  const Occurs b = words_in(items->second);
  const unsigned max = std::max(a.max, b.max);
  if (items->kind == Kind::choice) return {std::min(a.min, b.min), max};
  return {a.min + b.min, max == Occurs::unbounded ? max : a.max + b.max};
}

std::string format_count(Occurs count) {
  if (count.max == Occurs::unbounded) return fmt::format("{} or more", count.min);
  return count.min == count.max ? std::to_string(count.min)
                                : fmt::format("{} to {}", count.min, count.max);
}

std::string describe_type(const SimplePattern& leaf, grammar::Derivatives& derivatives) {
  if (leaf.kind == Kind::text) return "text";
  const auto inner = [&] {
    return describe_data(members_of(derivatives.first_set(leaf.first)), derivatives);
  };
  if (leaf.kind == Kind::list) return "a list that starts with " + inner();
  const auto& data = *leaf.leaf->as<term::Data>();
  std::string text(datatypes::type_of(data.type)->description);
  for (const auto& facet : data.facets)
    text += ' ' + fmt::format(fmt::runtime(lookup(facet_words, facet.name).value_or("")),
                              trim(facet.value));
  return leaf.first == nullptr ? text : fmt::format("{} other than {}", text, inner());
}

}  // namespace

std::vector<std::string> describe_names(const Leaves& leaves) {
  std::vector<std::string> names;
  for (const SimplePattern* leaf : leaves) {
    if (leaf->kind == Kind::element || leaf->kind == Kind::attribute)
      add_names(names_of(*leaf), leaf->kind == Kind::element, names);
  }
  std::set<std::pair<std::string, std::string>> sorted;
  for (const std::string& name : names)
    sorted.emplace(ascii_lower(name.substr(0, name.rfind('>'))), name);
  names.clear();
  for (const auto& [key, name] : sorted) names.push_back(name);
  return names;
}

std::string format_alternatives(const std::vector<std::string>& items, std::string_view plural,
                                std::size_t max) {
  if (items.size() > max) return one_of(items.size(), plural, std::span(items).first(sample));
  if (items.size() < 2) return join(items, "");
  return fmt::format("{} or {}", join(std::span(items).first(items.size() - 1), ", "),
                     items.back());
}

StringViews values_among(const Leaves& leaves) {
  StringViews values;
  for (const SimplePattern* leaf : leaves) {
    if (leaf->kind == Kind::value) values.push_back(leaf->leaf->as<term::Value>()->text);
  }
  return values;
}

std::string describe_data(const Leaves& leaves, grammar::Derivatives& derivatives) {
  constexpr std::size_t max_values = 50;
  std::vector<std::string> items;
  const auto add = [&](std::string item) {
    if (!contains(items, item)) items.push_back(std::move(item));
  };
  const StringViews values = values_among(leaves);
  for (const auto value :
       std::span(values).first(values.size() > max_values ? sample : values.size()))
    add(quoted(value));
  if (values.size() > max_values) items = {one_of(values.size(), "values", items)};
  for (const SimplePattern* leaf : leaves) {
    if (leaf->kind != Kind::value &&
        (leaf->content_flags & (grammar::data_flag | grammar::text_flag)) != 0)
      add(describe_type(*leaf, derivatives));
  }
  return format_alternatives(items, "", items.size());
}

std::string describe_value(const SimplePattern* pattern, grammar::Derivatives& derivatives) {
  Leaves leaves = members_of(derivatives.first_set(pattern));
  std::vector<std::string> items;
  std::erase_if(leaves, [&](const SimplePattern* leaf) {
    if (leaf->kind != Kind::list) return false;
    Leaves words;
    grammar::for_each_leaf(leaf->first, [&](const SimplePattern& word) { words.push_back(&word); });
    const Occurs count = words_in(leaf->first);
    items.push_back(fmt::format("{} word{}, each {}", format_count(count),
                                count.max == 1 ? "" : "s", describe_data(words, derivatives)));
    return true;
  });
  if (!leaves.empty()) items.insert(items.begin(), describe_data(leaves, derivatives));
  if (pattern->nullable && (pattern->content_flags & grammar::text_flag) == 0)
    items.emplace_back("nothing");
  return items.empty() ? "no text" : join(items, ", or ");
}

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 60;
  const std::string line = normalize_space(text.substr(0, 100 * longest));
  std::string_view rest = line;
  std::string shown;
  for (std::size_t count = 0; count < longest && !rest.empty(); ++count) {
    const std::string_view before = rest;
    const char32_t character = pop_code_point(rest);
    shown += is_invisible(character) ? fmt::format("[U+{:04X}]", static_cast<unsigned>(character))
                                     : std::string(before.substr(0, before.size() - rest.size()));
  }
  return fmt::format("'{}{}'", shown, rest.empty() ? "" : "…");
}

}  // namespace oddsmith::validation
