#include "legacy/sgml/xml_validity.hpp"

#include <fmt/core.h>

#include <set>

#include "core/xml/declaration.hpp"
#include "core/xml/raw_tag.hpp"

namespace oddsmith::sgml {
namespace {

void check_mixed_content(const dtd::ElementDecl& element, std::vector<Message>& errors) {
  const auto& members = element.model.members;
  if (members.empty() || members.front().kind != dtd::ContentModel::Kind::text) return;
  std::set<std::string_view> seen;
  for (const dtd::ContentModel& member : members) {
    if (seen.insert(member.name).second) continue;
    errors.push_back(
        {Code::not_valid, element.at,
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
  StandaloneChecker(const ParseResult& parsed, std::vector<Message>& errors)
      : parsed_(parsed), errors_(errors) {}

  void check() {
    std::vector<const dtd::ElementDecl*> open;
    for (const Event& event : parsed_.events) {
      if (event.kind == Event::Kind::start) {
        open.push_back(parsed_.dtd.find(event.name));
        if (open.back() != nullptr) check_attributes(event, *open.back());
      } else if (event.kind == Event::Kind::end && !open.empty()) {
        open.pop_back();
      } else if (event.kind == Event::Kind::space && !open.empty() && open.back() != nullptr &&
                 is_external(open.back()->at)) {
        report(event.at, fmt::format("the white space in '{}' is no text", open.back()->name));
      }
    }
  }

 private:
  bool is_external(SourceLocation at) const { return at.text != parsed_.document; }

  void check_attributes(const Event& tag, const dtd::ElementDecl& element) {
    const auto& lists = element.attribute_lists;
    const std::string_view text = std::string_view(tag.at.text->bytes).substr(tag.at.offset);
    if (!text.starts_with('<') || !std::all_of(lists.begin(), lists.end(),
                                               [&](SourceLocation at) { return is_external(at); }))
      return;
    for (const dtd::AttributeDef& attribute : element.attributes) {
      const auto value = xml::RawTag(text).attribute(attribute.name);
      const bool has_default = attribute.default_kind == dtd::AttributeDef::Default::value ||
                               attribute.default_kind == dtd::AttributeDef::Default::fixed;
      if (!value && has_default)
        report(tag.at, fmt::format("'{}' has a default for '{}'", element.name, attribute.name));
      if (value && attribute.type != "CDATA" && has_spare_spaces(*value))
        report(tag.at, fmt::format("the spaces in the value of '{}' do not count", attribute.name));
    }
  }

  void report(SourceLocation at, const std::string& fact) {
    if (!reported_.insert(fact).second) return;
    errors_.push_back(
        {Code::not_valid, at,
         fmt::format("the document calls itself standalone, but only its DTD says that {}", fact),
         R"(remove standalone="yes" from the XML declaration)"});
  }

  const ParseResult& parsed_;
  std::vector<Message>& errors_;
  std::set<std::string> reported_;
};

}  // namespace

std::vector<Message> further_validity_errors(const ParseResult& parsed) {
  std::vector<Message> errors;
  for (const dtd::ElementDecl& element : parsed.dtd.elements) check_mixed_content(element, errors);
  const auto declaration = xml::declaration_in(parsed.document->bytes);
  if (declaration && declaration->is_standalone) StandaloneChecker(parsed, errors).check();
  return errors;
}

}  // namespace oddsmith::sgml
