#include "odd/read/relax_ng_syntax.hpp"

#include <array>
#include <utility>

#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::read {
namespace {

enum class Role { pattern, name_class, name_exception, component, override, data_part, none, text };

constexpr unsigned many = ~0U;

/// Describes an element of RELAX NG, in one of the roles that it can have.
struct Production {
  Role role;
  std::string_view tags;
  std::string_view attributes;  ///< One with a '!' is required.
  Role content;
  unsigned min_children = 0;
  unsigned max_children = many;
};

constexpr std::array<Production, 21> productions{{
    {Role::pattern, "element", "name", Role::pattern, 1},
    {Role::pattern, "attribute", "name", Role::pattern, 0, 1},
    {Role::pattern, "group interleave choice optional zeroOrMore oneOrMore list mixed", "",
     Role::pattern, 1},
    {Role::pattern, "ref parentRef", "!name", Role::none},
    {Role::pattern, "empty text notAllowed", "", Role::none},
    {Role::pattern, "value", "type", Role::text},
    {Role::pattern, "data", "!type", Role::data_part},
    {Role::pattern, "externalRef", "!href", Role::none},
    {Role::pattern, "grammar", "", Role::component},
    {Role::data_part, "param", "!name", Role::text},
    {Role::data_part, "except", "", Role::pattern, 1},
    {Role::component, "start", "combine", Role::pattern, 1, 1},
    {Role::component, "define", "!name combine", Role::pattern, 1},
    {Role::component, "div", "", Role::component},
    {Role::component, "include", "!href", Role::override},
    {Role::override, "start", "combine", Role::pattern, 1, 1},
    {Role::override, "define", "!name combine", Role::pattern, 1},
    {Role::override, "div", "", Role::override},
    {Role::name_class, "name", "", Role::text},
    {Role::name_class, "anyName nsName", "", Role::name_exception, 0, 1},
    {Role::name_class, "choice", "", Role::name_class, 1},
}};
constexpr Production name_exception{Role::name_exception, "except", "", Role::name_class, 1};

bool is_library(std::string_view uri) {
  const auto colon = uri.find(':');
  const bool is_absolute = !scheme_of(uri).empty() || (colon == 1 && is_letter(uri.front()));
  return uri.empty() || (is_absolute && colon + 1 < uri.size() && !contains(uri, '#') &&
                         has_valid_percent_escapes(uri));
}

class Checker {
 public:
  explicit Checker(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void check(const xml::Node& node, Role role) {
    const Production* production = production_of(node, role);
    if (production == nullptr) return;
    check_attributes(node, *production);
    check_content(node, *production);
  }

 private:
  void fail(SourceLocation at, std::string message, Hint hint = {}) {
    diagnostics_.add({Code::bad_grammar, at, std::move(message), std::move(hint)});
  }

  const Production* production_of(const xml::Node& node, Role role) {
    if (role == Role::name_exception && node.local() == "except") return &name_exception;
    StringViews allowed;
    for (const Production& production : productions) {
      if (production.role == role && is_one_of(production.tags, node.local())) return &production;
    }
    for (const Production& production : productions) {
      for (const auto tag : split_whitespace(production.role == role ? production.tags : ""))
        allowed.push_back(tag);
    }
    fail(node.location(), fmt::format("RELAX NG allows no <{}> here", node.local()),
         did_you_mean(node.local(), allowed,
                      allowed.empty() ? "" : "it allows " + quoted_list(allowed, "or")));
    return nullptr;
  }

  void check_attributes(const xml::Node& node, const Production& production) {
    StringViews allowed{"ns", "datatypeLibrary"};
    for (const auto name : split_whitespace(production.attributes)) {
      allowed.push_back(name.substr(name.starts_with('!') ? 1 : 0));
      if (name.starts_with('!') && !node.attribute(allowed.back()))
        fail(node.location(), fmt::format("<{}> has no {}", node.local(), allowed.back()));
    }
    for (const auto& [name, value] : node.attributes) {
      if (!name->ns.empty() && name->ns != ns::rng) continue;
      if (!contains(allowed, name->qualified)) {
        fail(node.location_of(name->qualified),
             fmt::format("<{}> takes no attribute '{}'", node.local(), name->qualified),
             did_you_mean(name->local, allowed));
      } else if (const auto error = check_attribute_value(node, name->local, value);
                 !error.empty()) {
        fail(node.value_location(name->local), fmt::format("'{}' {}", value, error));
      }
    }
  }

  static std::string_view check_attribute_value(const xml::Node& node, std::string_view attribute,
                                                std::string_view value) {
    if (attribute == "datatypeLibrary")
      return is_library(value) ? "" : "is not an absolute URI without a fragment";
    if (attribute == "href") return contains(value, '#') ? "may not have a fragment" : "";
    // The reader checks the names that may have a prefix.
    const bool is_plain_name =
        attribute == "type" ||
        (attribute == "name" && !is_one_of("element attribute", node.local()));
    return is_plain_name && !xml::is_ncname(trim(value)) ? "is not a name without a colon" : "";
  }

  void check_content(const xml::Node& node, const Production& production) {
    bool awaits_name = is_one_of("element attribute", node.local()) && !node.attribute("name");
    bool is_past_exception = false;
    unsigned count = 0;
    for (const xml::Node& child : node.children()) {
      if (child.kind == xml::Node::Kind::text && production.content != Role::text &&
          !trim(child.text).empty())
        fail(child.location(), fmt::format("<{}> may not hold text", node.local()));
      if (child.is_element() && production.content == Role::text)
        fail(child.location(), fmt::format("<{}> may hold only text", node.local()));
      if (!child.is_in(ns::rng) || production.content == Role::text) continue;
      if (is_past_exception) fail(child.location(), "nothing may follow <except>");
      is_past_exception = child.local() == "except";
      count += awaits_name ? 0 : 1;
      check(child, std::exchange(awaits_name, false) ? Role::name_class : production.content);
    }
    if (awaits_name) {
      fail(node.location(), fmt::format("<{}> has no name", node.local()));
      return;
    }
    if (count < production.min_children)
      fail(node.location(), fmt::format("<{}> may not be empty", node.local()),
           production.content == Role::pattern ? "put a pattern in it, such as <empty/>" : "");
    if (count > production.max_children)
      fail(node.location(), fmt::format("<{}> may hold only one child", node.local()),
           production.content == Role::pattern ? "put them in a <choice> or a <group>" : "");
  }

  Diagnostics& diagnostics_;
};

}  // namespace

void check_syntax(const xml::Node& root, Diagnostics& diagnostics) {
  Checker(diagnostics).check(root, Role::pattern);
}

}  // namespace oddsmith::read
