#include "sgml/xml_validity.hpp"

#include <fmt/core.h>

#include <set>

#include "xml/declaration.hpp"
#include "xml/skim.hpp"

namespace oddsmith::sgml {
namespace {

void check_mixed_content(const dtd::Element& element, std::vector<Finding>& errors) {
  const auto& members = element.model.members;
  if (members.empty() || members.front().kind != dtd::Model::Kind::text) return;
  std::set<std::string_view> seen;
  for (const dtd::Model& member : members) {
    if (seen.insert(member.name).second) continue;
    errors.push_back(
        {"not-valid", element.at,
         fmt::format("the mixed content of '{}' names '{}' twice", element.name, member.name),
         "remove one of the two"});
  }
}

/// A single tab or line end becomes a space in any attribute, whatever its type.
bool has_spare_spaces(std::string_view value) {
  return normalize_space(value).size() != replace_all(value, "\r\n", "\n").size();
}

/// Finds where a document that calls itself standalone would read otherwise without its external
/// DTD.
class StandaloneChecker {
 public:
  StandaloneChecker(const Reading& reading, std::vector<Finding>& errors)
      : reading_(reading), errors_(errors) {}

  void check() {
    std::vector<const dtd::Element*> open;
    for (const Piece& piece : reading_.pieces) {
      if (piece.kind == Piece::Kind::start) {
        open.push_back(reading_.dtd.find(piece.name));
        if (open.back() != nullptr) check_attributes(piece, *open.back());
      } else if (piece.kind == Piece::Kind::end && !open.empty()) {
        open.pop_back();
      } else if (piece.kind == Piece::Kind::space && !open.empty() && open.back() != nullptr &&
                 is_external(open.back()->at)) {
        report(piece.at, fmt::format("the white space in '{}' is no text", open.back()->name));
      }
    }
  }

 private:
  bool is_external(Position at) const { return at.text != reading_.document; }

  void check_attributes(const Piece& tag, const dtd::Element& element) {
    const auto& lists = element.attribute_lists;
    const std::string_view text = std::string_view(tag.at.text->bytes).substr(tag.at.offset);
    if (!text.starts_with('<') ||
        !std::all_of(lists.begin(), lists.end(), [&](Position at) { return is_external(at); }))
      return;
    for (const dtd::Attribute& attribute : element.attributes) {
      const auto value = xml::RawTag(text).attribute(attribute.name);
      const bool has_default = attribute.presence == dtd::Attribute::Default::value ||
                               attribute.presence == dtd::Attribute::Default::fixed;
      if (!value && has_default)
        report(tag.at, fmt::format("'{}' has a default for '{}'", element.name, attribute.name));
      if (value && attribute.type != "CDATA" && has_spare_spaces(*value))
        report(tag.at, fmt::format("the spaces in the value of '{}' do not count", attribute.name));
    }
  }

  void report(Position at, const std::string& fact) {
    if (!reported_.insert(fact).second) return;
    errors_.push_back(
        {"not-valid", at,
         fmt::format("the document calls itself standalone, but only its DTD says that {}", fact),
         R"(remove standalone="yes" from the XML declaration)"});
  }

  const Reading& reading_;
  std::vector<Finding>& errors_;
  std::set<std::string> reported_;
};

}  // namespace

std::vector<Finding> further_validity_errors(const Reading& reading) {
  std::vector<Finding> errors;
  for (const dtd::Element& element : reading.dtd.elements) check_mixed_content(element, errors);
  const auto declaration = xml::declaration_in(reading.document->bytes);
  if (declaration && declaration->is_standalone) StandaloneChecker(reading, errors).check();
  return errors;
}

}  // namespace oddsmith::sgml
