#include "analysis/ide/hover.hpp"

#include <fmt/core.h>

#include "analysis/ide/odd_names.hpp"
#include "analysis/ide/pointer_resolver.hpp"
#include "analysis/validation/describe_pattern.hpp"
#include "core/base/path.hpp"
#include "odd/patch/queries.hpp"

namespace oddsmith::ide {
namespace {

constexpr std::size_t most_listed_values = 25;
constexpr std::size_t most_example_lines = 16;
constexpr std::size_t most_example_bytes = 1500;

/// Returns the first lines of some markup, without the indentation that they share.
std::string excerpt(std::string_view markup) {
  std::size_t end = 0;
  for (std::size_t line = 0; line < most_example_lines && end < markup.size(); ++line)
    end = std::min(markup.find('\n', end + 1), markup.size());
  end = std::min(end, most_example_bytes);
  while (end < markup.size() && is_utf8_continuation(markup[end])) ++end;
  return std::string(markup.substr(0, end)) + (end < markup.size() ? "\n…" : "");
}

std::string example_of(const Declaration& declaration, const SpecSet& specs) {
  const DocElement* exemplum =
      declaration.find_prose("exemplum", specs.settings.documentation_languages);
  const xml::Node* example =
      exemplum == nullptr ? nullptr : exemplum->node->child(ns::examples, "egXML");
  return example == nullptr ? "" : excerpt(patch::markup_of(*example));
}

std::optional<Hover> hover_element(const Document& document, const Cursor& cursor) {
  const grammar::ElementPattern* element = cursor.element == nullptr || document.walker() == nullptr
                                               ? nullptr
                                               : document.walker()->pattern_of(*cursor.element);
  if (element == nullptr || !element->names().is_finite()) return std::nullopt;
  Hover found{cursor.word, fmt::format("<{}>", document.tree().qualified_name(*cursor.element)), "",
              normalize_space(element->pattern->documentation)};
  if (const Spec* spec = element->spec; spec != nullptr && spec->kind == SpecKind::element) {
    if (!spec->module.empty()) found.detail = fmt::format("module {}", spec->module);
    found.example = example_of(*spec, *document.schema_odd());
  }
  return found;
}

void describe_values(const AttributeInfo& info, validation::ValidatorState& validator,
                     Hover& found) {
  const std::size_t listed = std::min(info.values.size(), most_listed_values);
  found.values = {info.values.begin(), info.values.begin() + static_cast<std::ptrdiff_t>(listed)};
  if (info.is_closed && listed > 0) {
    found.allowed = fmt::format("It takes {} of {}:", info.is_list ? "one or more" : "one",
                                listed < info.values.size()
                                    ? fmt::format("{} values, such as", info.values.size())
                                    : "these values");
  } else if (listed > 0) {
    found.allowed = "It takes these values, and others too:";
  } else {
    found.allowed =
        fmt::format("It takes {}.",
                    info.pattern->first->kind == grammar::Kind::text
                        ? "any text"
                        : validation::describe_value(info.pattern->first, validator.derivatives));
  }
}

std::optional<Hover> hover_attribute(const Document& document, const Cursor& cursor) {
  const auto info = cursor.attribute ? attribute_info(document, *cursor.element, *cursor.attribute)
                                     : std::nullopt;
  if (!info) return std::nullopt;
  const std::string name = fmt::format("@{}", cursor.attribute->name.in(document.text()));
  for (const auto& [value, description] : info->values) {
    if (cursor.kind == Cursor::Kind::attribute_value && value == cursor.word.in(document.text()) &&
        !description.empty())
      return Hover{cursor.word, value, "value of " + name, description};
  }
  Hover found{cursor.word, name, "", normalize_space(info->pattern->leaf->documentation)};
  describe_values(*info, document.walker()->validator(), found);
  if (info->spec != nullptr) {
    if (info->spec->usage == Usage::required) found.detail = "required";
    found.example = example_of(*info->spec, *document.schema_odd());
  }
  return found;
}

std::optional<Hover> hover_pointer(const Document& document, const Cursor& cursor,
                                   DocumentStore& store) {
  PointerResolver resolver(document, store);
  const auto anchor = resolver.anchor_at(cursor);
  if (!anchor || anchor->element == cursor.element) return std::nullopt;
  const TextDocument& file = anchor->document->file();
  const std::string_view markup = anchor->element->range().in(file.text());
  const std::string line_start = fmt::format("\n{}", file.indentation_at(anchor->element->start));
  return Hover{.range = cursor.word,
               .title = std::string(cursor.word.in(document.text())),
               .detail = fmt::format("{}, line {}", Path(file.path()).filename(),
                                     file.place_of(anchor->id).line),
               .description = describe_anchor(*anchor),
               .example = replace_all(replace_all(excerpt(markup), "\r", ""), line_start, "\n")};
}

std::optional<Hover> hover_odd_name(const Document& document, const Cursor& cursor) {
  const auto name = find_odd_name(document, cursor);
  if (!name) return std::nullopt;
  const SpecSet& specs = *document.as_odd()->schema;
  return Hover{.range = cursor.word,
               .title = std::string(name->name),
               .detail = name->detail + (name->is_in_schema ? "" : ", not in this schema"),
               .description = name->declaration->summary(specs.settings.documentation_languages),
               .example = example_of(*name->declaration, specs)};
}

}  // namespace

std::optional<Hover> hover(const Document& document, std::size_t offset, DocumentStore& store) {
  const Cursor cursor = cursor_at(document.tree(), offset);
  if (cursor.kind == Cursor::Kind::element_name || cursor.kind == Cursor::Kind::end_tag_name)
    return hover_element(document, cursor);
  if (auto found = hover_odd_name(document, cursor)) return found;
  if (auto found = hover_pointer(document, cursor, store)) return found;
  return hover_attribute(document, cursor);
}

}  // namespace oddsmith::ide
