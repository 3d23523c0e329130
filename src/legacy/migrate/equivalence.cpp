#include "legacy/migrate/instance.hpp"

namespace oddsmith::migrate {
namespace {

std::string normalize_tag(const sgml::Event& tag) {
  std::set<std::string> attributes;
  for (const sgml::Event& attribute : tag.parts) {
    std::string value;
    for (const sgml::Event& part : attribute.parts) value += characters_of(part);
    attributes.insert(ascii_lower(attribute.name) + '=' +
                      (attribute.text == "CDATA" ? value : ascii_lower(value)));
  }
  return '<' + ascii_lower(tag.name) + ' ' + join(attributes, "\n");
}

/// Returns each tag, and each run of text.
std::vector<std::pair<std::string, SourceLocation>> normalized_events(
    const sgml::ParseResult& parsed) {
  using Kind = sgml::Event::Kind;
  std::vector<std::pair<std::string, SourceLocation>> events;
  for (const sgml::Event& event : parsed.events) {
    if (event.kind == Kind::start) events.emplace_back(normalize_tag(event), event.at);
    if (event.kind == Kind::end) events.emplace_back(">", event.at);
    if ((event.kind != Kind::text && event.kind != Kind::sdata && event.kind != Kind::cdata) ||
        event.text.empty())
      continue;
    if (events.empty() || !events.back().first.starts_with('-')) events.emplace_back("-", event.at);
    events.back().first += characters_of(event);
  }
  return events;
}

}  // namespace

std::optional<SourceLocation> first_difference(const sgml::ParseResult& original,
                                               const sgml::ParseResult& result) {
  const auto before = normalized_events(original);
  const auto after = normalized_events(result);
  const auto [old_one, new_one] =
      std::mismatch(before.begin(), before.end(), after.begin(), after.end(),
                    [](auto& a, auto& b) { return a.first == b.first; });
  if (old_one != before.end()) return old_one->second;
  return new_one == after.end() ? std::nullopt : std::optional(new_one->second);
}

}  // namespace oddsmith::migrate
