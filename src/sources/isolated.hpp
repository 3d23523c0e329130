#pragma once

#include "base/failure.hpp"
#include "xml/loader.hpp"

namespace oddsmith::sources {

/// For a file that must stand by itself: it has no external entities to offer.
class Isolated : public xml::Loader {
 public:
  SourceText load(const xml::Request& request) override {
    throw Failure("unreadable-file", "this file may not depend on '" + request.address + "'");
  }
};

}  // namespace oddsmith::sources
