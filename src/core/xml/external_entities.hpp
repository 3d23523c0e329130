#pragma once

#include <map>

#include "core/xml/arena.hpp"
#include "core/xml/libxml.hpp"
#include "core/xml/resource_loader.hpp"
#include "core/xml/sax_handler.hpp"

/// This header loads external entities and the DTD for libxml2, so that libxml2 opens no file
/// itself.
namespace oddsmith::xml {

/// This is a text, and the offset at which libxml2 starts to see it.
struct EntitySlice {
  const SourceText* text = nullptr;
  std::size_t start = 0;
};

struct ParameterEntity {
  std::string name;
  std::string public_id;
  std::string system_id;
};

/// Reads the declaration of a parameter entity from a text that ends just after its system
/// identifier.
std::optional<ParameterEntity> last_parameter_entity_in(std::string_view text);

/// Gives libxml2 the texts that one document refers to, and remembers which file each came from.
class ExternalEntityLoader {
 public:
  ExternalEntityLoader(const SourceText& document, Arena& arena, ResourceLoader& loader,
                       SaxHandler& handler)
      : document_(document), arena_(arena), loader_(loader), handler_(handler) {}

  /// Notes the file whose URI a newly declared external entity is relative to.
  void note_declaration(const xmlParserCtxt& context, const xmlEntity& entity);

  /// Loads the entity if it is external. Returns its file, or none for an internal one.
  EntitySlice open(xmlEntity& entity);

  /// Returns the external subset, or null if it is not available: most documents need nothing from
  /// it.
  xmlParserInput* open_subset(xmlParserCtxt& context, std::string_view public_id,
                              std::string_view system_id);

  /// Returns why the external subset is not available. It is empty if the subset was read, or none
  /// is named.
  const std::string& subset_error() const { return subset_error_; }

  /// Returns the file of the DTD that an input of the parser reads, or none if it reads something
  /// else.
  EntitySlice file_of(const xmlParserInput& input) const;

 private:
  EntitySlice load(const ResourceRequest& request);

  const SourceText& document_;
  Arena& arena_;
  ResourceLoader& loader_;
  SaxHandler& handler_;
  std::map<const xmlEntity*, const SourceText*> declared_in_;
  std::map<const xmlEntity*, EntitySlice> opened_;
  EntitySlice subset_;
  const xmlParserInput* subset_input_ = nullptr;
  std::string subset_error_;
};

}  // namespace oddsmith::xml
