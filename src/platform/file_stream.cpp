#include "platform/file_stream.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <array>

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::platform {
namespace {

[[noreturn]] void cannot_read(const std::string& name) {
  throw DiagnosticError(Code::unreadable_file,
                        fmt::format("cannot read '{}': {}", name, system_error_text()));
}

void check_size(const std::string& name, std::size_t size) {
  if (size <= limits::file_bytes) return;
  throw DiagnosticError(Code::limit,
                        fmt::format("'{}' is larger than {} MB", name, limits::file_bytes >> 20U));
}

}  // namespace

FileStream::FileStream(std::string name, int descriptor)
    : name_(std::move(name)), file_(descriptor) {
  if (!file_) cannot_read(name_);
}

std::size_t FileStream::read(std::span<char> buffer) {
  std::size_t given = 0;
  while (given < buffer.size()) {
    const auto count = ::read(file_.get(), &buffer[given], buffer.size() - given);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) cannot_read(name_);
    if (count > 0) given += static_cast<std::size_t>(count);
  }
  return given;
}

std::string FileStream::read_all() {
  struct stat status {};
  const std::size_t size =
      ::fstat(file_.get(), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
  check_size(name_, size);
  // Reading straight into the string would mean filling it with zeros first, which is slower.
  std::string bytes;
  bytes.reserve(size);
  std::array<char, 1U << 15U> buffer{};
  while (const std::size_t count = read(buffer)) {
    // A pipe does not tell its size beforehand.
    check_size(name_, bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

}  // namespace oddsmith::platform
