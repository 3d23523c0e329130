#pragma once

#include <optional>
#include <string_view>

/// This header reads the format and the size of a PNG, JPEG, GIF or SVG image.
namespace oddsmith::manual {

struct ImageFormat {
  std::string_view media_type;
  std::string_view extension;
  double width;
  double height;
};

/// Goes by the content, so that no other kind of file is ever published as an image.
std::optional<ImageFormat> recognise_image(std::string_view bytes);

/// Converts a length such as "12cm" or "50%" to CSS pixels. Returns 0 if it is no length.
double pixels_in(std::string_view length);

}  // namespace oddsmith::manual
