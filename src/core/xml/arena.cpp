#include "core/xml/arena.hpp"

#include <algorithm>

namespace oddsmith::xml {

std::string_view Arena::save(std::string_view text) {
  if (text.empty()) return {};
  char* copy = allocate<char>(text.size());
  std::copy(text.begin(), text.end(), copy);
  return {copy, text.size()};
}

const Name* Arena::make_name(std::string_view ns, std::string_view prefix, std::string_view local) {
  const std::string_view qualified =
      prefix.empty() ? save(local) : save(std::string(prefix).append(":").append(local));
  return make(Name{save(ns), qualified.substr(qualified.size() - local.size()), qualified, names_++,
                   qualified == "xml:id"});
}

}  // namespace oddsmith::xml
