#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace oddsmith::sources {

/// Called with the bytes received so far and the total, which is 0 when it is not known.
using Progress = std::function<void(std::uint64_t received, std::uint64_t total)>;

/// The whole body of an HTTP or HTTPS resource. Throws Failure with the cause otherwise.
std::string download(const std::string& url, const Progress& progress);

}  // namespace oddsmith::sources
