#pragma once

#include <map>

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/resource_loader.hpp"
#include "output/manual/node_builder.hpp"

/// This header loads the images that the prose of an ODD shows.
namespace oddsmith::manual {

/// It reads each image once.
class Images {
 public:
  Images(xml::ResourceLoader& loader, const NodeBuilder& build, Diagnostics& diagnostics)
      : loader_(loader), build_(build), diagnostics_(diagnostics) {}

  /// Returns the picture for a graphic or an svg element. If it cannot be loaded, this warns and
  /// returns null.
  const Picture* picture(const xml::Node& graphic);

  /// Throws DiagnosticError if the file is no image, or cannot be read.
  const Picture* logo(const std::string& path);

  /// Returns those that are not on the web.
  const std::vector<const Image*>& all() const { return all_; }

 private:
  const Image& load(const xml::Node& graphic);
  const Image& load_or_refer(const std::string& uri, SourceLocation at);
  const Image& add(std::string_view name, std::string_view bytes, SourceLocation at);

  xml::ResourceLoader& loader_;
  const NodeBuilder& build_;
  Diagnostics& diagnostics_;
  std::map<std::string, const Image*> by_uri_;
  std::map<std::string, unsigned> names_;
  std::vector<const Image*> all_;
};

}  // namespace oddsmith::manual
