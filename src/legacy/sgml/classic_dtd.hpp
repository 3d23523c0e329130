#pragma once

#include <optional>
#include <string>
#include <string_view>

/// This header provides the built-in files of the DTD of the classic Odd system.
namespace oddsmith::sgml {

/// The build makes these from the files in classic_dtd/.
extern const std::string_view odd_dtd;
extern const std::string_view tiny_dtd;
extern const std::string_view tinyents_dtd;

/// This is a reconstruction of one file. The originals are lost.
struct BuiltIn {
  std::string_view text;
  std::string_view
      signature;  ///< A file of that name that declares no such name is something else.
};

/// Finds a built-in file by its name, in whatever folder and case.
std::optional<BuiltIn> built_in(std::string_view uri);

}  // namespace oddsmith::sgml
