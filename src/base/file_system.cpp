#include "base/file_system.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/descriptor.hpp"
#include "base/failure.hpp"
#include "base/limits.hpp"
#include "base/spelling.hpp"

namespace oddsmith {
namespace {

std::string similar_file(const std::filesystem::path& path) {
  std::vector<std::string> names;
  std::error_code error;
  std::filesystem::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".",
                                            error);
  for (; !error && entry != end(entry); entry.increment(error)) {
    names.push_back(entry->path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return did_you_mean(path.filename().string(), Words(names.begin(), names.end()));
}

[[noreturn]] void cannot_read(const std::string& path) {
  const bool absent = errno == ENOENT;
  const std::string message = fmt::format("cannot read '{}': {}", path, system_error_text());
  throw Failure("unreadable-file", message, absent ? similar_file(path) : "");
}

void check_size(const std::string& path, std::size_t size) {
  if (size <= limits::file_bytes) return;
  throw Failure("limit", fmt::format("'{}' is larger than {} MB", path, limits::file_bytes >> 20U));
}

}  // namespace

bool Disk::exists(const std::string& path) const { return ::access(path.c_str(), F_OK) == 0; }

std::string Disk::read(const std::string& path) const {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || ::fstat(file.get(), &status) != 0) cannot_read(path);
  check_size(path, static_cast<std::size_t>(status.st_size));
  // Reading straight into the string would mean filling it with zeros first, which is slower.
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(status.st_size));
  std::array<char, 1U << 15U> buffer{};
  for (;;) {
    const auto count = ::read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) cannot_read(path);
    if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
    check_size(path, bytes.size());  // a pipe does not tell its size
  }
}

}  // namespace oddsmith
