#include "xml/store.hpp"

#include <algorithm>

#include "base/failure.hpp"
#include "base/limits.hpp"

namespace oddsmith::xml {

std::string_view Store::keep(std::string_view text) {
  if (text.empty()) return {};
  char* copy = allocate<char>(text.size());
  std::copy(text.begin(), text.end(), copy);
  return {copy, text.size()};
}

const Name* Store::make_name(std::string_view ns, std::string_view prefix, std::string_view local) {
  const std::string_view qualified =
      prefix.empty() ? keep(local) : keep(std::string(prefix).append(":").append(local));
  return make(
      Name{keep(ns), qualified.substr(qualified.size() - local.size()), qualified, names_++});
}

void Store::count_expansion(std::size_t nodes, std::size_t bytes, Position at) {
  expanded_nodes_ += nodes;
  expanded_bytes_ += bytes;
  if (expanded_nodes_ > limits::expanded_nodes + input_bytes_ ||
      expanded_bytes_ > limits::expanded_bytes + 10 * input_bytes_) {
    throw Failure(at, "limit", "entities and includes expand to more than the limit",
                  "look for one that uses another many times over");
  }
}

}  // namespace oddsmith::xml
