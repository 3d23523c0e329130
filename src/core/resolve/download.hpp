#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "core/diagnostics/error.hpp"

namespace oddsmith::resolve {

/// Called with the bytes received so far and the total, which is 0 when it is not known.
using Progress = std::function<void(std::uint64_t received, std::uint64_t total)>;

/// The connection was cut, or the server is in trouble, so that another attempt may succeed.
class TransientError : public DiagnosticError {
 public:
  using DiagnosticError::DiagnosticError;
};

/// The whole body of an HTTP or HTTPS resource. Throws DiagnosticError with the cause otherwise.
std::string download(const std::string& url, const Progress& progress);

}  // namespace oddsmith::resolve
