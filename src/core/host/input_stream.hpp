#pragma once

#include <memory>
#include <span>
#include <string>

/// This header has the interface for reading a file piece by piece.
namespace oddsmith {

class InputStream {
 public:
  virtual ~InputStream() = default;

  /// Fills the buffer, unless the file ends first. Returns how many bytes it gave.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

std::unique_ptr<InputStream> memory_stream(std::string bytes);

}  // namespace oddsmith
