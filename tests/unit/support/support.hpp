#pragma once

#include <map>
#include <string>

#include "core/diagnostics/error.hpp"
#include "core/host/memory_host.hpp"
#include "core/resolve/resolver.hpp"
#include "core/xml/document_cache.hpp"

namespace oddsmith::test {

/// Opens XML files that are held in memory.
struct Documents {
  Documents(std::initializer_list<std::pair<const std::string, std::string>> texts)
      : files(MemoryHost::Files(texts)) {}

  const xml::Node& root(const std::string& path) {
    return *documents.open(path).elements().begin();
  }

  /// Why a document cannot be opened.
  Diagnostic failure(const std::string& path) {
    try {
      documents.open(path);
    } catch (const DiagnosticError& caught) {
      return caught.diagnostic();
    }
    return diagnostics.error_count() > 0 ? diagnostics.sorted().front() : Diagnostic{};
  }

  MemoryHost files;
  resolve::Resolver resolver{{.offline = true}, files};
  xml::Arena arena;
  Diagnostics diagnostics;
  xml::DocumentCache documents{arena, resolver, diagnostics};
};

inline std::string where(const Place& place) {
  return place.file + ":" + std::to_string(place.line) + ":" + std::to_string(place.column);
}

inline std::string where(SourceLocation position) { return where(to_place(position)); }

}  // namespace oddsmith::test
