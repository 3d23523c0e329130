#include "legacy/sgml/expansion_estimate.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::sgml {
namespace {

bool continues_name(char c) {
  return is_letter(c) || is_digit(c) || contains(std::string_view("-._:"), c) ||
         static_cast<unsigned char>(c) >= 0x80;
}

void check_groups(std::string_view model, SourceLocation at) {
  std::size_t depth = 0;
  for (const char c : model) {
    if (c == ')' && depth > 0) --depth;
    if (c == '(' && ++depth > limits::element_depth)
      throw DiagnosticError(
          at, Code::limit,
          fmt::format("groups are nested more than {} deep", limits::element_depth));
  }
}

void check_element_declarations(const SourceText& file) {
  const std::string_view text = file.bytes;
  for (auto at = text.find("<!"); at != std::string_view::npos; at = text.find("<!", at + 1)) {
    if (ascii_lower(text.substr(at + 2, 7)) != "element") continue;
    const std::string_view rest = text.substr(at, text.find("<!", at + 1) - at);
    check_groups(rest.substr(0, rest.find('>')), {&file, static_cast<std::uint32_t>(at)});
  }
}

}  // namespace

ExpansionEstimator::Counts ExpansionEstimator::references_in(std::string_view text) {
  Counts counts;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '&' && text[at] != '%') continue;
    std::size_t end = at + 1;
    while (end < text.size() && continues_name(text[end])) ++end;
    if (end > at + 1) ++counts[std::string(text.substr(at, end - at))];
  }
  return counts;
}

void ExpansionEstimator::open(const SourceText& file) {
  if (uris_.insert(file.uri).second) {
    expansion_.allow_for(file.bytes.size());
  } else {
    expansion_.add_file({});
    expansion_.add(0, file.bytes.size(), {});
  }
  check_element_declarations(file);
  for (const auto& [name, times] : references_in(file.bytes)) use(name, times, 0);
}

void ExpansionEstimator::declare(const dtd::Entity& entity) {
  if (!entity.is_effective || !entity.text) return;
  if (entity.is_parameter) check_groups(*entity.text, entity.at);
  const std::string name = (entity.is_parameter ? '%' : '&') + entity.name;
  const bool is_parsed = entity.kind == dtd::Entity::Kind::text;
  entities_.try_emplace(name, Entity{entity.at, entity.text->size(),
                                     is_parsed ? references_in(*entity.text) : Counts()});
  if (const auto uses = awaited_.extract(name)) use(name, uses.mapped(), 0);
}

void ExpansionEstimator::use(const std::string& name, std::size_t times, std::size_t depth) {
  const auto known = entities_.find(name);
  if (known == entities_.end()) {
    awaited_[name] += times;
    return;
  }
  Entity& entity = known->second;
  if (entity.is_open) return;  // OpenSP reports the cycle.
  if (depth == limits::include_depth)
    throw DiagnosticError(entity.at, Code::limit,
                          fmt::format("entities are nested more than {} deep", depth));
  // This comes first, so that the products below cannot overflow.
  expansion_.add(times, 0, entity.at);
  expansion_.add(0, times * entity.size * sizeof(char32_t), entity.at);
  entity.is_open = true;
  for (const auto& [inner, count] : entity.references) use(inner, times * count, depth + 1);
  entity.is_open = false;
}

}  // namespace oddsmith::sgml
