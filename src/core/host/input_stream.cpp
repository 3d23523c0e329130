#include "core/host/input_stream.hpp"

#include <fmt/core.h>

#include <array>

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith {
namespace {

class MemoryStream : public InputStream {
 public:
  explicit MemoryStream(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size(), given_);
    given_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t given_ = 0;
};

}  // namespace

std::unique_ptr<InputStream> memory_stream(std::string bytes) {
  return std::make_unique<MemoryStream>(std::move(bytes));
}

std::string read_all(InputStream& stream, const std::string& name, std::uint64_t expected_size) {
  const auto check_size = [&](std::uint64_t size) {
    if (size <= limits::file_bytes) return;
    throw DiagnosticError(
        Code::limit, fmt::format("'{}' is larger than {} MB", name, limits::file_bytes >> 20U));
  };
  check_size(expected_size);
  // Reading straight into the string would mean filling it with zeros first, which is slower.
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(expected_size));
  std::array<char, 1U << 15U> buffer{};
  while (const std::size_t count = stream.read(buffer)) {
    // A pipe does not tell its size beforehand.
    check_size(bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

}  // namespace oddsmith
