#pragma once

#include <map>

#include "xml/events.hpp"
#include "xml/libxml.hpp"
#include "xml/loader.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// A text, and the offset at which libxml2 starts to see it.
struct Window {
  const SourceText* text = nullptr;
  std::size_t start = 0;
};

struct ParameterEntity {
  std::string name;
  std::string public_id;
  std::string system_id;
};

/// For a text that ends just after the system identifier in the declaration of a parameter entity.
std::optional<ParameterEntity> last_parameter_entity_in(std::string_view text);

/// Gives libxml2 the text of external entities and of the DTD, so that it opens nothing itself.
class Entities {
 public:
  Entities(const SourceText& document, Store& store, Loader& loader, Events& events)
      : document_(document), store_(store), loader_(loader), events_(events) {}

  /// Notes the file whose address a newly declared external entity is relative to.
  void declared(const xmlParserCtxt& context, const xmlEntity& entity);

  /// Loads the entity if it is external. Returns its file, or none for an internal one.
  Window open(xmlEntity& entity);

  /// The external subset, or null if it is not at hand: most documents need nothing from it.
  xmlParserInput* open_subset(xmlParserCtxt& context, std::string_view public_id,
                              std::string_view system_id);

  /// Why it was not; empty if it was, or none is named.
  const std::string& subset_fault() const { return subset_fault_; }

  /// The file of the DTD that an input of the parser reads; none if it reads something else.
  Window file_of(const xmlParserInput& input) const;

 private:
  Window load(const Request& request);

  const SourceText& document_;
  Store& store_;
  Loader& loader_;
  Events& events_;
  std::map<const xmlEntity*, const SourceText*> declared_in_;
  std::map<const xmlEntity*, Window> opened_;
  Window subset_;
  const xmlParserInput* subset_input_ = nullptr;
  std::string subset_fault_;
};

}  // namespace oddsmith::xml
