#include "xml/entities.hpp"

#include <libxml/parserInternals.h>

#include "base/failure.hpp"
#include "xml/encoding.hpp"
#include "xml/libxml.hpp"

namespace oddsmith::xml {

void Entities::declared(const xmlParserCtxt& context, const xmlEntity& entity) {
  const SourceText* file = context.inSubset == 2 && subset_ != nullptr ? subset_ : &document_;
  for (const xmlParserInput* input : std::span(context.inputTab, std::size_t(context.inputNr))) {
    for (const auto& [outer, window] : opened_) {
      if (outer->content == input->base) file = window.text;
    }
  }
  declared_in_.emplace(&entity, file);
}

Window Entities::open(xmlEntity& entity) {
  const bool is_general = entity.etype == XML_EXTERNAL_GENERAL_PARSED_ENTITY;
  if (!is_general && entity.etype != XML_EXTERNAL_PARAMETER_ENTITY) {
    const auto known = opened_.find(&entity);
    return known == opened_.end() ? Window{} : known->second;
  }
  const auto holder = declared_in_.find(&entity);
  const SourceText& base = holder == declared_in_.end() ? document_ : *holder->second;
  const Window window = load({.address = follow(base.address, view(entity.SystemID)),
                              .public_id = std::string(view(entity.ExternalID))});
  entity.content = xmlStrdup(to_libxml(window.text->bytes) + window.start);
  entity.length = xmlStrlen(entity.content);
  entity.etype = is_general ? XML_INTERNAL_GENERAL_ENTITY : XML_INTERNAL_PARAMETER_ENTITY;
  return opened_[&entity] = window;
}

xmlParserInput* Entities::open_subset(xmlParserCtxt& context, std::string_view public_id,
                                      std::string_view system_id) {
  try {
    const Window window = load(
        {.address = follow(document_.address, system_id), .public_id = std::string(public_id)});
    subset_ = window.text;
    return xmlNewStringInputStream(&context, to_libxml(subset_->bytes) + window.start);
  } catch (const Failure& failure) {
    subset_fault_ = failure.what();
    return nullptr;
  }
}

Window Entities::load(const Request& request) {
  SourceText text = loader_.load(request);
  decode(text);
  require_utf8(text);
  store_.expansion().allow_for(text.bytes.size());
  const bool has_declaration = text.bytes.starts_with("<?xml ");
  const auto end = has_declaration ? text.bytes.find("?>") : std::string::npos;
  return {&store_.keep(std::move(text)), end == std::string::npos ? 0 : end + 2};
}

}  // namespace oddsmith::xml
