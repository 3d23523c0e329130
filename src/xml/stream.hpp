#pragma once

#include <map>

#include "base/diagnostics.hpp"
#include "xml/events.hpp"
#include "xml/loader.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// Reads files without keeping them, so that their size costs no memory. Only external entities
/// are held whole.
class Streams {
 public:
  Streams(Store& store, Loader& loader) : store_(store), loader_(loader) {}

  /// Throws Failure if the file cannot be had or is not well-formed.
  void read(const std::string& address, Events& events);

  /// The place of each position. The files that they are in are read again, once each.
  std::vector<Place> locate_all(const std::vector<Position>& positions) const;

  Store& store() { return store_; }
  Loader& loader() { return loader_; }

 private:
  void find_fault(const std::string& address);

  Store& store_;
  Loader& loader_;
  std::map<const SourceText*, std::string> addresses_;  ///< Of the texts that have no bytes.
  std::map<std::string, const SourceText*> texts_;
};

}  // namespace oddsmith::xml
