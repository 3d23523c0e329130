#include "core/host/file_system.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/limits/limits.hpp"
#include "platform/unique_fd.hpp"

namespace oddsmith {
namespace {

Hint similar_file(const std::filesystem::path& path) {
  std::vector<std::string> names;
  std::error_code error;
  std::filesystem::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".",
                                            error);
  for (; !error && entry != end(entry); entry.increment(error)) {
    names.push_back(entry->path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return did_you_mean(path.filename().string(), StringViews(names.begin(), names.end()));
}

[[noreturn]] void cannot_read(const std::string& path) {
  const bool absent = errno == ENOENT;
  const std::string message = fmt::format("cannot read '{}': {}", path, system_error_text());
  throw DiagnosticError(Code::unreadable_file, message, absent ? similar_file(path) : "");
}

void check_size(const std::string& path, std::size_t size) {
  if (size <= limits::file_bytes) return;
  throw DiagnosticError(Code::limit,
                        fmt::format("'{}' is larger than {} MB", path, limits::file_bytes >> 20U));
}

class Bytes : public InputStream {
 public:
  explicit Bytes(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size(), given_);
    given_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t given_ = 0;
};

class File : public InputStream {
 public:
  explicit File(std::string path)
      : path_(std::move(path)), file_(::open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (!file_) cannot_read(path_);
  }
  File(std::string name, int descriptor)
      : path_(std::move(name)), file_(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0)) {
    if (!file_) cannot_read(path_);
  }

  std::string read_all() {
    check_size(path_, size());
    // Reading straight into the string would mean filling it with zeros first, which is slower.
    std::string bytes;
    bytes.reserve(size());
    std::array<char, 1U << 15U> buffer{};
    while (const std::size_t count = read(buffer)) {
      check_size(path_, bytes.size() + count);  // a pipe does not tell its size
      bytes.append(buffer.data(), count);
    }
    return bytes;
  }

  std::size_t read(std::span<char> buffer) override {
    std::size_t given = 0;
    while (given < buffer.size()) {
      const auto count = ::read(file_.get(), &buffer[given], buffer.size() - given);
      if (count == 0) break;
      if (count < 0 && errno != EINTR) cannot_read(path_);
      if (count > 0) given += static_cast<std::size_t>(count);
    }
    return given;
  }

 private:
  std::size_t size() const {
    struct stat status {};
    return ::fstat(file_.get(), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
  }

  std::string path_;
  UniqueFd file_;
};

}  // namespace

std::unique_ptr<InputStream> memory_stream(std::string bytes) {
  return std::make_unique<Bytes>(std::move(bytes));
}

std::unique_ptr<InputStream> RealFileSystem::open(const std::string& path) const {
  return std::make_unique<File>(path);
}

bool RealFileSystem::exists(const std::string& path) const {
  return ::access(path.c_str(), F_OK) == 0;
}

std::string RealFileSystem::read(const std::string& path) const { return File(path).read_all(); }

std::optional<std::string> find_existing_variant(const std::string& path, const FileSystem& files) {
  for (std::string& spelling : path_variants(path)) {
    if (files.exists(spelling)) return std::move(spelling);
  }
  return std::nullopt;
}

std::string read_standard_input() { return File("-", STDIN_FILENO).read_all(); }

}  // namespace oddsmith
