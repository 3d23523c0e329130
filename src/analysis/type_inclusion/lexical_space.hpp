#pragma once

#include <string_view>

/// This header describes the lexical spaces of the types of XML Schema (Part 2, section 3), by
/// samples and regular expressions.
namespace oddsmith::type_inclusion {

/// Says how the values of a type of XML Schema are written, once its white space is dealt with.
struct LexicalSpace {
  std::string_view types;
  /// The samples have '|' between them. The plainest come first, and near misses last.
  std::string_view samples;
  /// This regular expression matches all the values. It is empty for any string.
  std::string_view over_approximation;
  /// This one matches only what is surely of the type. It is empty where `over_approximation` is
  /// exact.
  std::string_view under_approximation;
};

const LexicalSpace& lexical_space_of(std::string_view type);

}  // namespace oddsmith::type_inclusion
