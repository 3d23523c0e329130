#include "xml/loader.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "base/failure.hpp"
#include "base/text.hpp"

namespace oddsmith::xml {

OpenFile Loader::open(const Request& request) {
  SourceText text = load(request);
  return {{text.name, text.address}, source_of(std::move(text.bytes))};
}

bool is_absence(const Failure& failure) {
  return has_word("unreadable-file no-source bad-source", failure.diagnostic().code);
}

bool is_refusal(const Failure& failure) { return failure.diagnostic().code == "outside-root"; }

std::string follow(const std::string& base, std::string_view reference) {
  std::string address = resolve_address(base, reference);
  if (is_remote(base) && scheme_of(address).empty()) {
    throw Failure("unreadable-file",
                  fmt::format("a downloaded file may not read the local file '{}'", address));
  }
  return address;
}

}  // namespace oddsmith::xml
