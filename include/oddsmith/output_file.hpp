#pragma once

#include <string>

namespace oddsmith {

struct OutputFile {
  std::string name;  ///< Relative to the output folder.
  std::string bytes;
};

}  // namespace oddsmith
