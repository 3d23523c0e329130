#pragma once

#include <string>

namespace oddsmith {

/// All reading of inputs goes through here, so that tests and editors can supply unsaved text.
class FileSystem {
 public:
  virtual ~FileSystem() = default;

  virtual bool exists(const std::string& path) const = 0;

  /// Throws Failure, with the cause, if the file cannot be read.
  virtual std::string read(const std::string& path) const = 0;
};

class Disk : public FileSystem {
 public:
  bool exists(const std::string& path) const override;
  std::string read(const std::string& path) const override;
};

}  // namespace oddsmith
