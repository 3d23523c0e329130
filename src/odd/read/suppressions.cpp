#include "odd/read/suppressions.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/pseudo_attributes.hpp"
#include "schema/model/instructions.hpp"

namespace oddsmith::read {
namespace {

/// Returns where the first node after an element starts in its file.
std::uint32_t end_of(const xml::Node& element) {
  for (const xml::Node* outer = &element; outer != nullptr; outer = outer->parent) {
    for (const xml::Node* next = outer->next; next != nullptr; next = next->next) {
      if (next->source == element.source && next->offset > element.offset) return next->offset;
    }
  }
  return std::numeric_limits<std::uint32_t>::max();
}

std::optional<std::string> codes_in(std::string_view text) {
  const auto fields = xml::PseudoAttributes::read(text);
  if (!fields || fields->names() != "disable") return std::nullopt;
  return (*fields)["disable"];
}

void apply_suppression(const xml::Node& instruction, Diagnostics& diagnostics) {
  const auto codes = codes_in(instruction.text);
  if (!codes) {
    diagnostics.add({Code::ignored, instruction.location(), "this instruction is not understood",
                     R"(write <?oddsmith disable="CODE"?>)"});
    return;
  }
  const xml::Node& parent = *instruction.parent;
  const std::string spaced = replace_all(*codes, ",", " ");
  for (const auto code : split_whitespace(spaced)) {
    if (const auto warning = find_warning_code(code)) {
      diagnostics.disable(*warning, parent.is_element() ? parent.location() : SourceLocation{},
                          end_of(parent));
    } else {
      diagnostics.add({Code::ignored, instruction.location(),
                       fmt::format("no warning has the code '{}'", code),
                       did_you_mean(code, warning_code_names())});
    }
  }
}

}  // namespace

void read_suppressions(const xml::Node& document, Diagnostics& diagnostics) {
  for (const xml::Node& child : document.children()) {
    if (is_oddsmith_instruction(child)) apply_suppression(child, diagnostics);
    if (child.is_in(ns::tei) || child.is(ns::examples, "egXML") || child.is_in(ns::schematron))
      read_suppressions(child, diagnostics);
  }
}

}  // namespace oddsmith::read
