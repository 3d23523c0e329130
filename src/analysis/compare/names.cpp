#include "analysis/compare/names.hpp"

#include <set>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith::compare {
namespace {

constexpr std::string_view spare_locals =
    "any any2 any3 any4 any5 any6 any7 any8 any9 other other2 other3 other4 other5 other6 other7";
constexpr std::string_view spare_namespaces =
    "http://example.org/other http://example.net/other http://example.com/other urn:example:other";

[[noreturn]] void throw_name_limit() {
  throw DiagnosticError(Code::limit, "the wildcards tell too many kinds of name apart");
}

}  // namespace

void NamePartition::add(const NameClass& names) {
  if (names.is_single()) mentioned_.push_back(Name::of(names));
  if (names.ns && !contains(namespaces_, *names.ns)) namespaces_.push_back(*names.ns);
  for (const auto& part : names.parts) add(part);
}

std::vector<Name> NamePartition::in(const NameClass& names, std::size_t copies) const {
  if (names.is_single()) return {Name::of(names)};
  StringViews spaces = split_whitespace(spare_namespaces);
  std::erase_if(spaces, [&](auto ns) { return contains(namespaces_, ns); });
  StringViews locals = split_whitespace(spare_locals);
  for (const Name& name : mentioned_) std::erase(locals, name.local);
  if (spaces.empty() || locals.size() < copies) throw_name_limit();
  spaces.resize(1);
  spaces.insert(spaces.end(), namespaces_.begin(), namespaces_.end());

  std::vector<Name> result;
  for (const auto ns : spaces) {
    for (const auto local : std::span(locals).first(copies)) result.push_back({local, ns});
  }
  result.insert(result.end(), mentioned_.begin(), mentioned_.end());
  std::set<Name> seen;
  std::erase_if(result,
                [&](const Name& name) { return !name.is_in(names) || !seen.insert(name).second; });
  return result;
}

SimplePatterns leaves_of(const SimplePattern* node, Kind kind) {
  const unsigned flag = kind == Kind::element ? grammar::element_flag : grammar::attribute_flag;
  SimplePatterns leaves;
  std::vector<bool> seen(node->id + 1);
  for (SimplePatterns pending{node}; !pending.empty();) {
    const SimplePattern* next = pending.back();
    pending.pop_back();
    if (next == nullptr || (next->content_flags & flag) == 0 || seen[next->id]) continue;
    seen[next->id] = true;
    if (next->kind == kind) {
      leaves.push_back(next);
    } else {
      pending.insert(pending.end(), {next->second, next->first});
    }
  }
  return leaves;
}

}  // namespace oddsmith::compare
