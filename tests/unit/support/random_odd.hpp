#pragma once

#include <set>
#include <string>

#include "oddsmith/build.hpp"

namespace oddsmith::test {

/// Sequences of children. A letter stands for an element, and 't' for text.
using Language = std::set<std::string>;

inline constexpr std::size_t longest_word = 5;

/// A Pure ODD particle over the elements a, b and c, with its meaning worked out by brute force.
struct RandomModel {
  std::string odd;
  Language words;  ///< All up to `longest_word`.
};

/// For use inside a RapidCheck property.
RandomModel random_model(int depth, bool with_text = false);

/// A schema with no namespace whose root r has the given content, and with empty elements a, b and
/// c.
std::string schema_with_content(const std::string& model);

BuildResult build_text(const std::string& odd, const std::vector<std::string>& formats);

}  // namespace oddsmith::test
