#include "output/manual/numbering.hpp"

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::manual {
namespace {

bool is_division(const xml::Node& node) {
  return node.is_in(ns::tei) && is_one_of("div div1 div2 div3 div4 div5 div6 div7", node.local());
}

/// Counts from A to Z, and then AA, BB, as word processors do.
std::string letters(unsigned number) {
  constexpr unsigned alphabet = 26;
  return std::string((number - 1) / alphabet + 1, static_cast<char>('A' + (number - 1) % alphabet));
}

}  // namespace

bool is_section(const xml::Node& node) {
  const xml::Node* head = is_division(node) ? node.child(ns::tei, "head") : nullptr;
  return head != nullptr && !trim(head->string_value()).empty();
}

bool is_text_structure(const xml::Node& node) {
  return node.is_in(ns::tei) && is_one_of("TEI teiCorpus text group front body back", node.local());
}

Numbering::Numbering(const xml::Node& document) {
  number_sections(document, body_);
  number_floats(document);
}

std::string_view Numbering::of(const xml::Node& node) const {
  const auto found = numbers_.find(&node);
  return found == numbers_.end() ? std::string_view() : found->second;
}

Numbering::Level& Numbering::level_for(const xml::Node& matter) {
  if (matter.local() == "front") return front_;
  return matter.local() == "back" ? back_ : body_;
}

void Numbering::number_sections(const xml::Node& parent, Level& level) {
  for (const xml::Node& node : parent.elements()) {
    if (is_section(node)) {
      std::string& number = numbers_[&node];
      Level inner{level.style == Style::none ? Style::none : Style::digits};
      if (level.style != Style::none) {
        ++level.count;
        number = level.prefix + (level.style == Style::letters ? letters(level.count)
                                                               : std::to_string(level.count));
        inner.prefix = number + '.';
      }
      number_sections(node, inner);
    } else if (is_text_structure(node) && !is_division(parent)) {
      number_sections(node, level_for(node));
    } else if (is_division(node)) {
      number_sections(node, level);
    }
  }
}

void Numbering::number_floats(const xml::Node& document) {
  unsigned figures = 0;
  unsigned tables = 0;
  xml::walk(document, [&](const xml::Node& node) {
    if (!node.is_in(ns::tei)) return false;
    const std::string_view tag = node.local();
    if ((tag == "figure" || tag == "table") && node.child(ns::tei, "head") != nullptr)
      numbers_[&node] = std::to_string(++(tag == "figure" ? figures : tables));
    return tag != "teiHeader" && (tag == "schemaSpec" || !tag.ends_with("Spec"));
  });
}

}  // namespace oddsmith::manual
