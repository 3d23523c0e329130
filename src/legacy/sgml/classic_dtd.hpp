#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oddsmith::sgml {

/// The build makes these from the files in classic/.
extern const std::string_view odd_dtd;
extern const std::string_view tiny_dtd;
extern const std::string_view tinyents_dtd;

/// A file of the DTD of the classic ClassicOdd system. The originals are lost.
struct BuiltIn {
  std::string_view text;
  std::string_view
      signature;  ///< A file of that name that declares no such name is something else.
};

/// By the name of the file, in whatever folder and case.
std::optional<BuiltIn> built_in(std::string_view uri);

}  // namespace oddsmith::sgml
