#pragma once

#include "core/diagnostics/error.hpp"
#include "core/xml/resource_loader.hpp"

/// This header has a loader that refuses every request.
namespace oddsmith::resolve {

/// For a file that must stand by itself: it has no external entities to offer.
class DenyAllLoader : public xml::ResourceLoader {
 public:
  SourceText load(const xml::ResourceRequest& request) override {
    throw DiagnosticError(Code::unreadable_file,
                          "this file may not depend on '" + request.uri + "'");
  }
};

}  // namespace oddsmith::resolve
