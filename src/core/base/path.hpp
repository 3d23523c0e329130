#pragma once

#include <string>
#include <string_view>

/// This header takes paths apart and joins them, by the rules of std::filesystem::path on POSIX.
/// That class is not used, because on Windows it changes the slashes and the encoding of a name.
namespace oddsmith {

/// A path is UTF-8 with forward slashes on every platform. Its root is "/", a drive such as "C:/",
/// or the "//" before the name of a server. Nothing here looks at a disk.
class Path {
 public:
  Path() = default;
  Path(std::string text) : text_(std::move(text)) {}
  Path(std::string_view text) : text_(text) {}
  Path(const char* text) : text_(text) {}

  const std::string& string() const { return text_; }
  bool empty() const { return text_.empty(); }

  /// A path that starts in the manner of Windows counts, even if it still has its backslashes.
  bool is_absolute() const { return root_size() > 0; }
  bool is_root() const { return is_absolute() && root_size() == text_.size(); }
  /// Returns whether the root is a drive or a server.
  bool has_windows_root() const { return root_size() > 1; }

  /// The parent of "a/b/" is "a/b", that of "a" is empty, and that of a root is the root.
  Path parent() const;
  /// Returns what follows the last slash.
  std::string filename() const;
  std::string stem() const;
  /// It includes the dot. A name that only starts with a dot has none.
  std::string extension() const;
  Path with_extension(std::string_view extension) const;

  /// Works out "." and "..", and drops doubled slashes.
  Path normalized() const;

  /// Returns the way from a folder to this path. Both must be absolute and normalized. If their
  /// roots differ, it stays absolute.
  Path relative_to(const Path& folder) const;

  /// An absolute path on the right takes the place of the left one.
  friend Path operator/(const Path& folder, const Path& name);
  friend bool operator==(const Path&, const Path&) = default;
  friend bool operator<(const Path& a, const Path& b) { return a.text_ < b.text_; }

 private:
  std::size_t root_size() const;

  std::string text_;
};

/// Returns whether a text starts as "C:/" or "C:\" does.
bool starts_with_drive(std::string_view text);

}  // namespace oddsmith
