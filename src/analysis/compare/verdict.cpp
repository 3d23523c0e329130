#include <array>

#include "oddsmith/diff.hpp"

namespace oddsmith {

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 6> names{"same",        "narrower", "wider",
                                                  "overlapping", "renamed",  "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace oddsmith
