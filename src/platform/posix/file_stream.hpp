#pragma once

#include <string>

#include "core/host/input_stream.hpp"
#include "platform/posix/unique_fd.hpp"

/// This header reads from a POSIX file descriptor.
namespace oddsmith::platform {

/// Each method throws DiagnosticError, with the system's reason, if it cannot read.
class FileStream : public InputStream {
 public:
  /// It takes the descriptor over. A negative one is from a call that has just failed.
  FileStream(std::string name, int descriptor);

  std::size_t read(std::span<char> buffer) override;
  std::string read_all();

 private:
  std::string name_;
  UniqueFd file_;
};

}  // namespace oddsmith::platform
