#pragma once

#include <map>

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/resource_loader.hpp"
#include "output/manual/node_builder.hpp"

namespace oddsmith::manual {

/// The images of a manual, each read once.
class Images {
 public:
  Images(xml::ResourceLoader& loader, const NodeBuilder& build, Diagnostics& diagnostics)
      : loader_(loader), build_(build), diagnostics_(diagnostics) {}

  /// Of a graphic, or of an svg element. Null, after a warning, if it cannot be had.
  const Picture* picture(const xml::Node& graphic);

  const std::vector<const Image*>& all() const { return all_; }

 private:
  const Image& load(const xml::Node& graphic);
  const Image& add(std::string_view name, std::string_view bytes, SourceLocation at);

  xml::ResourceLoader& loader_;
  const NodeBuilder& build_;
  Diagnostics& diagnostics_;
  std::map<std::string, const Image*> by_uri_;
  std::map<std::string, unsigned> names_;
  std::vector<const Image*> all_;
};

}  // namespace oddsmith::manual
