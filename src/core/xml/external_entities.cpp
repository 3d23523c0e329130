#include "core/xml/external_entities.hpp"

#include <fmt/core.h>
#include <libxml/parserInternals.h>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/libxml.hpp"

namespace oddsmith::xml {

namespace {

/// Removes the literal that a text ends in, and returns what stood between its quotes.
std::optional<std::string> take_last_literal(std::string_view& text) {
  if (text.size() < 2 || (!text.ends_with('"') && !text.ends_with('\''))) return std::nullopt;
  const std::size_t open = text.rfind(text.back(), text.size() - 2);
  if (open == std::string_view::npos) return std::nullopt;
  std::string literal(text.substr(open + 1, text.size() - open - 2));
  text = trim(text.substr(0, open));
  return literal;
}

}  // namespace

std::optional<ParameterEntity> last_parameter_entity_in(std::string_view text) {
  const auto system_id = take_last_literal(text);
  const auto public_id = take_last_literal(text);
  const StringViews start = split_whitespace(text.substr(std::min(text.rfind('<'), text.size())));
  if (!system_id || start.size() != 4 || start[1] != "%") return std::nullopt;
  return ParameterEntity{std::string(start[2]), public_id.value_or(""), *system_id};
}

EntitySlice ExternalEntityLoader::file_of(const xmlParserInput& input) const {
  if (&input == subset_input_) return subset_;
  for (const auto& [entity, slice] : opened_) {
    if (entity->content + entity->length == input.end) return slice;
  }
  return {};
}

void ExternalEntityLoader::note_declaration(const xmlParserCtxt& context, const xmlEntity& entity) {
  const SourceText* parent = &document_;
  for (const xmlParserInput* input : std::span(context.inputTab, std::size_t(context.inputNr))) {
    if (const SourceText* file = file_of(*input).text) parent = file;
  }
  declared_in_.emplace(&entity, parent);
}

EntitySlice ExternalEntityLoader::open(xmlEntity& entity) {
  if (const auto known = opened_.find(&entity); known != opened_.end()) return known->second;
  const bool is_general = entity.etype == XML_EXTERNAL_GENERAL_PARSED_ENTITY;
  if (!is_general && entity.etype != XML_EXTERNAL_PARAMETER_ENTITY) return {};

  const auto parent = declared_in_.find(&entity);
  const SourceText& base = parent == declared_in_.end() ? document_ : *parent->second;
  const EntitySlice slice =
      load({.uri = resolve_reference(base.uri, view(entity.SystemID)),
            .public_id = std::string(view(entity.ExternalID)),
            .catalog_key = fmt::format("ENTITY {}{}", is_general ? "" : "%", view(entity.name))});
  if (!is_general) arena_.note_external_declarations();
  entity.content = xmlStrdup(to_libxml(slice.text->bytes) + slice.start);
  entity.length = xmlStrlen(entity.content);
#if !ODDSMITH_ENTITIES_ARE_INPUTS
  if (is_general) entity.etype = XML_INTERNAL_GENERAL_ENTITY;
#endif
  return opened_[&entity] = slice;
}

xmlParserInput* ExternalEntityLoader::open_subset(xmlParserCtxt& context,
                                                  std::string_view public_id,
                                                  std::string_view system_id) {
  try {
    subset_ = load({.uri = resolve_reference(document_.uri, system_id),
                    .public_id = std::string(public_id),
                    .catalog_key = "DOCTYPE " + ascii_lower(view(context.intSubName))});
  } catch (const DiagnosticError& error) {
    if (!is_unavailable(error)) throw;
    subset_error_ = error.what();
    return nullptr;
  }
  arena_.note_external_declarations();
  const xmlChar* text = to_libxml(subset_.text->bytes) + subset_.start;
#if LIBXML_VERSION >= 21400
  xmlParserInput* input = xmlNewInputFromString(nullptr, view(text).data(), XML_INPUT_BUF_STATIC);
#else
  xmlParserInput* input = xmlNewStringInputStream(&context, text);
#endif
  subset_input_ = input;
  return input;
}

EntitySlice ExternalEntityLoader::load(const ResourceRequest& request) {
  SourceText loaded = loader_.load(request);
  const bool is_utf8 = encoding_of(loaded.bytes) == "UTF-8";
  decode(loaded);
  require_utf8(loaded);
  arena_.expansion().allow_for(loaded.bytes.size());
  const SourceText& text = arena_.save(std::move(loaded));

  // libxml2 would take it for the end of the text.
  if (const std::size_t zero = text.bytes.find('\0'); zero != std::string::npos)
    throw DiagnosticError({&text, static_cast<std::uint32_t>(zero)}, Code::not_well_formed,
                          "XML does not allow the character U+0000");
  if (const auto recoverable = check_text_declaration(text.bytes, is_utf8))
    handler_.recoverable_error(*recoverable,
                               {&text, static_cast<std::uint32_t>(recoverable->offset)});
  const auto declaration = declaration_in(text.bytes);
  const std::size_t start = declaration ? declaration->end : 0;
  if (declaration && declaration_in(std::string_view(text.bytes).substr(start)))
    throw DiagnosticError({&text, static_cast<std::uint32_t>(start)}, Code::not_well_formed,
                          "this file has a second declaration", "remove it");
  return {&text, start};
}

}  // namespace oddsmith::xml
