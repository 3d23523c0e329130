#include "xml/loader.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "base/failure.hpp"

namespace oddsmith::xml {

OpenFile Loader::open(const Request& request) {
  SourceText text = load(request);
  return {{text.name, text.address}, source_of(std::move(text.bytes))};
}

std::string follow(const std::string& base, std::string_view reference) {
  std::string address = resolve_address(base, reference);
  if (is_remote(base) && scheme_of(address).empty()) {
    throw Failure("unreadable-file",
                  fmt::format("a downloaded file may not read the local file '{}'", address));
  }
  return address;
}

}  // namespace oddsmith::xml
