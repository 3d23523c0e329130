#include "odd/compile/xpath_names.hpp"

#include "core/base/text.hpp"

namespace oddsmith::compile {
namespace {

using Role = XPathName::Role;

bool starts_name(char c) {
  return is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

/// Returns the length of the name or the "*" that a text starts with.
std::size_t length_of_part(std::string_view text) {
  if (text.starts_with('*')) return 1;
  std::size_t length = 0;
  while (length < text.size() &&
         (starts_name(text[length]) ||
          (length > 0 && (is_digit(text[length]) || contains("-.", text[length])))))
    ++length;
  return length;
}

std::size_t length_of_name(std::string_view text) {
  const std::size_t first = length_of_part(text);
  const std::size_t second =
      first > 0 && text.substr(first).starts_with(':') ? length_of_part(text.substr(first + 1)) : 0;
  return second > 0 ? first + 1 + second : first;
}

Role role_between(std::string_view before, std::string_view after) {
  if (before.ends_with('$')) return Role::variable;
  if (after.starts_with('(')) return Role::function;
  return before.ends_with('@') || before.ends_with("attribute::") ? Role::attribute : Role::element;
}

/// After an operand, a word such as "div" or "or" is an operator.
bool ends_in_operand(std::string_view before, const std::vector<XPathName>& names) {
  if (before.empty()) return false;
  const bool ends_in_name = !names.empty() && &names.back().qualified.back() == &before.back();
  return ends_in_name || is_digit(before.back()) || contains(")]'\".", before.back());
}

}  // namespace

std::string_view XPathName::prefix() const {
  return contains(qualified, ':') && role != Role::key ? qualified.substr(0, qualified.find(':'))
                                                       : "";
}

std::vector<XPathName> names_in_xpath(std::string_view expression) {
  std::vector<XPathName> names;
  for (std::size_t at = 0; at < expression.size();) {
    const std::string_view rest = expression.substr(at);
    const std::string_view before = trim(expression.substr(0, at));
    std::size_t length = std::max<std::size_t>(length_of_name(rest), 1);
    if (rest.starts_with("(:")) {
      length = std::min(rest.find(":)"), rest.size()) + 2;
    } else if (rest.starts_with('"') || rest.starts_with('\'')) {
      length = std::min(rest.find(rest.front(), 1), rest.size()) + 1;
      if (length > 2 && before.ends_with('(') && !names.empty() && names.back().qualified == "key")
        names.push_back({Role::key, rest.substr(1, length - 2)});
    } else if (length_of_name(rest) > 0) {
      const std::string_view name = rest.substr(0, length);
      const std::string_view after = trim(rest.substr(length));
      const bool is_operator = !contains(name, ':') && ends_in_operand(before, names);
      if (!is_operator && !after.starts_with("::"))
        names.push_back({role_between(before, after), name});
    }
    at += length;
  }
  return names;
}

bool holds_xpath(const xml::Attribute& attribute) {
  return is_one_of(
      "test context select value path subject match use as name target documents visit-each key",
      attribute.name->qualified);
}

}  // namespace oddsmith::compile
