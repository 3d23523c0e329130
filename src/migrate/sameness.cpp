#include "dtd/characters.hpp"
#include "migrate/instance.hpp"

namespace oddsmith::migrate {
namespace {

std::string characters_of(const sgml::Piece& piece) {
  return piece.kind == sgml::Piece::Kind::sdata
             ? dtd::character_for(piece.name, piece.text).value_or(piece.text)
             : piece.text;
}

std::string essence_of_tag(const sgml::Piece& tag) {
  std::set<std::string> attributes;
  for (const sgml::Piece& attribute : tag.parts) {
    std::string value;
    for (const sgml::Piece& part : attribute.parts) value += characters_of(part);
    attributes.insert(ascii_lower(attribute.name) + '=' +
                      (attribute.text == "CDATA" ? value : ascii_lower(value)));
  }
  return '<' + ascii_lower(tag.name) + ' ' + join(attributes, "\n");
}

/// Each tag, and each run of text.
std::vector<std::pair<std::string, Position>> essence_of(const sgml::Reading& reading) {
  using Kind = sgml::Piece::Kind;
  std::vector<std::pair<std::string, Position>> essence;
  for (const sgml::Piece& piece : reading.pieces) {
    if (piece.kind == Kind::start) essence.emplace_back(essence_of_tag(piece), piece.at);
    if (piece.kind == Kind::end) essence.emplace_back(">", piece.at);
    if ((piece.kind != Kind::text && piece.kind != Kind::sdata && piece.kind != Kind::cdata) ||
        piece.text.empty())
      continue;
    if (essence.empty() || !essence.back().first.starts_with('-'))
      essence.emplace_back("-", piece.at);
    essence.back().first += characters_of(piece);
  }
  return essence;
}

}  // namespace

std::optional<Position> first_difference(const sgml::Reading& original,
                                         const sgml::Reading& result) {
  const auto before = essence_of(original);
  const auto after = essence_of(result);
  const auto [old_one, new_one] =
      std::mismatch(before.begin(), before.end(), after.begin(), after.end(),
                    [](auto& a, auto& b) { return a.first == b.first; });
  if (old_one != before.end()) return old_one->second;
  return new_one == after.end() ? std::nullopt : std::optional(new_one->second);
}

}  // namespace oddsmith::migrate
