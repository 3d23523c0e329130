#pragma once

#include "base/error.hpp"
#include "xml/resource_loader.hpp"

namespace oddsmith::sources {

/// For a file that must stand by itself: it has no external entities to offer.
class DenyAllLoader : public xml::ResourceLoader {
 public:
  SourceText load(const xml::ResourceRequest& request) override {
    throw DiagnosticError("unreadable-file", "this file may not depend on '" + request.uri + "'");
  }
};

}  // namespace oddsmith::sources
