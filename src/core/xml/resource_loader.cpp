#include "core/xml/resource_loader.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith::xml {

OpenFile ResourceLoader::open(const ResourceRequest& request) {
  SourceText text = load(request);
  return {{text.name, text.uri}, memory_stream(std::move(text.bytes))};
}

std::string ResourceLoader::locate_folder(const std::string& path) {
  throw DiagnosticError(Code::unreadable_file, fmt::format("there is no folder '{}'", path));
}

bool is_unavailable(const DiagnosticError& error) {
  const Code code = error.code();
  return code == Code::unreadable_file || code == Code::no_source || code == Code::bad_source;
}

bool is_refusal(const DiagnosticError& error) { return error.code() == Code::outside_root; }

std::string resolve_reference(const std::string& base, std::string_view reference) {
  std::string uri = resolve_uri(base, reference);
  if (is_remote(base) && scheme_of(uri).empty()) {
    throw DiagnosticError(Code::unreadable_file,
                          fmt::format("a downloaded file may not read the local file '{}'", uri));
  }
  return uri;
}

}  // namespace oddsmith::xml
