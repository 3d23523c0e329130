#pragma once

#include <libxml/parser.h>

#include <map>
#include <string>

#include "xml/loader.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// A text, and the offset at which libxml2 starts to see it.
struct Window {
  const SourceText* text = nullptr;
  std::size_t start = 0;
};

/// Feeds external entities to libxml2 as if they were internal, so that it opens nothing itself.
class Entities {
 public:
  Entities(const SourceText& document, Store& store, Loader& loader)
      : document_(document), store_(store), loader_(loader) {}

  /// Notes the file whose address a newly declared external entity is relative to.
  void declared(const xmlParserCtxt& context, const xmlEntity& entity);

  /// Loads the entity if it is external. Returns its file, or none for an internal one.
  Window open(xmlEntity& entity);

  /// The external subset, or null if it is not at hand: most documents need nothing from it.
  xmlParserInput* open_subset(xmlParserCtxt& context, std::string_view public_id,
                              std::string_view system_id);

  /// Why it was not; empty if it was, or none is named.
  const std::string& subset_fault() const { return subset_fault_; }

 private:
  Window load(const Request& request);

  const SourceText& document_;
  Store& store_;
  Loader& loader_;
  std::map<const xmlEntity*, const SourceText*> declared_in_;
  std::map<const xmlEntity*, Window> opened_;
  const SourceText* subset_ = nullptr;
  std::string subset_fault_;
};

}  // namespace oddsmith::xml
