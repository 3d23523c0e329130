#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

namespace oddsmith {

/// An open file.
class InputStream {
 public:
  virtual ~InputStream() = default;

  /// Fills the buffer, unless the file ends. Returns how many bytes it gave.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

std::unique_ptr<InputStream> memory_stream(std::string bytes);

/// All reading of inputs goes through here, so that tests and editors can supply unsaved text.
class FileSystem {
 public:
  virtual ~FileSystem() = default;

  virtual bool exists(const std::string& path) const = 0;

  /// Throws DiagnosticError, with the cause, if the file cannot be read.
  virtual std::string read(const std::string& path) const = 0;

  /// The same, for a file that may be too large to keep.
  virtual std::unique_ptr<InputStream> open(const std::string& path) const {
    return memory_stream(read(path));
  }
};

class RealFileSystem : public FileSystem {
 public:
  bool exists(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::unique_ptr<InputStream> open(const std::string& path) const override;
};

/// The first of the spellings of a path under which there is a file.
std::optional<std::string> find_existing_variant(const std::string& path, const FileSystem& files);

/// To its end. It may be a socket, as some editors give, which /dev/stdin cannot open.
std::string read_standard_input();

/// One text in memory, in front of other files.
class OverlayFileSystem : public FileSystem {
 public:
  OverlayFileSystem(const FileSystem& others, std::string path, std::string bytes)
      : others_(others), path_(std::move(path)), bytes_(std::move(bytes)) {}

  bool exists(const std::string& path) const override {
    return path == path_ || others_.exists(path);
  }
  std::string read(const std::string& path) const override {
    return path == path_ ? bytes_ : others_.read(path);
  }

 private:
  const FileSystem& others_;
  std::string path_;
  std::string bytes_;
};

}  // namespace oddsmith
