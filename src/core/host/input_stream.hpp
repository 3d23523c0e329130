#pragma once

#include <cstdint>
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

/// Reads to the end, or throws DiagnosticError if that is beyond the limit on the size of a file.
std::string read_all(InputStream& stream, const std::string& name, std::uint64_t expected_size = 0);

}  // namespace oddsmith
