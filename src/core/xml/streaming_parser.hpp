#pragma once

#include <map>

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/arena.hpp"
#include "core/xml/resource_loader.hpp"
#include "core/xml/sax_handler.hpp"

/// This header parses files as streams, so that their size costs no memory.
namespace oddsmith::xml {

/// Reads files without keeping them. Only external entities are held whole.
class StreamingParser {
 public:
  StreamingParser(Arena& arena, ResourceLoader& loader) : arena_(arena), loader_(loader) {}

  /// Throws DiagnosticError if the file cannot be had or is not well-formed.
  void read(const std::string& uri, SaxHandler& handler);

  /// Returns the line and column of each location. The files that they are in are read again, once
  /// each.
  std::vector<Place> locate_all(const std::vector<SourceLocation>& locations) const;

  /// Returns the same location in a text that has its bytes. For that, its file is read whole.
  SourceLocation with_text(SourceLocation location);

  Arena& arena() { return arena_; }
  ResourceLoader& loader() { return loader_; }

 private:
  void reparse_for_error(const std::string& uri);

  Arena& arena_;
  ResourceLoader& loader_;
  std::map<const SourceText*, std::string> uris_;  ///< It has the texts without bytes.
  std::map<std::string, const SourceText*> texts_;
  std::map<const SourceText*, SourceText> whole_texts_;
};

}  // namespace oddsmith::xml
