#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "core/diagnostics/message.hpp"

/// This header has the one exception for XPath's static and dynamic errors.
namespace oddsmith::xpath {

/// An expression cannot be compiled, or cannot be evaluated on this input.
class Error : public std::runtime_error {
 public:
  /// After an error of the kind `limit`, nothing is tried in another way.
  enum class Kind { other, syntax, prefix, limit };

  explicit Error(const std::string& message, Kind of = Kind::other, Hint advice = {})
      : std::runtime_error(advice.empty() ? message : message + "; " + advice.text),
        kind(of),
        cause(message),
        hint(std::move(advice)) {}

  Kind kind;
  std::string cause;  ///< This is what() without the hint.
  Hint hint;
};

}  // namespace oddsmith::xpath
