#include "platform/posix/file_stream.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include "core/diagnostics/error.hpp"

namespace oddsmith::platform {
namespace {

[[noreturn]] void cannot_read(const std::string& name) {
  throw DiagnosticError(Code::unreadable_file,
                        fmt::format("cannot read '{}': {}", name, system_error_text()));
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
  return oddsmith::read_all(*this, name_, size);
}

}  // namespace oddsmith::platform
