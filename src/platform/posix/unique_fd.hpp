#pragma once

#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

/// This header owns POSIX file descriptors, and knows the paths that stand for them.
namespace oddsmith::platform {

/// Owns a POSIX file descriptor.
class UniqueFd {
 public:
  explicit UniqueFd(int number) : number_(number) {}
  UniqueFd(const UniqueFd&) = delete;
  UniqueFd& operator=(const UniqueFd&) = delete;
  ~UniqueFd() { close(); }

  explicit operator bool() const { return number_ >= 0; }
  int get() const { return number_; }

  /// Returns false unless all was written.
  bool write(std::string_view bytes) const {
    while (!bytes.empty()) {
      const auto count = ::write(number_, bytes.data(), bytes.size());
      if (count < 0 && errno != EINTR) return false;
      if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    return true;
  }

  /// Returns false if the system reports a late write error.
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

/// Returns the descriptor that a path such as /dev/stdout or /dev/fd/3 stands for.
inline std::optional<int> descriptor_named(std::string_view path) {
  if (path == "/dev/stdin") return STDIN_FILENO;
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const std::size_t last = path.rfind('/') + 1;
  if (path.substr(0, last) != "/dev/fd/" && path.substr(0, last) != "/proc/self/fd/")
    return std::nullopt;
  int number = 0;
  const char* end = path.data() + path.size();
  const auto [stop, error] = std::from_chars(path.data() + last, end, number);
  return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

/// Returns what the last system call said, in words.
inline std::string system_error_text() { return std::generic_category().message(errno); }

}  // namespace oddsmith::platform
