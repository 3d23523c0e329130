#pragma once

#include <optional>
#include <string_view>

namespace oddsmith::manual {

struct ImageFormat {
  std::string_view media_type;
  std::string_view extension;
  double width;
  double height;
};

/// Goes by the content, so that no other kind of file is ever published as an image.
std::optional<ImageFormat> recognise_image(std::string_view bytes);

/// A length such as "12cm" or "50%" in CSS pixels; 0 if it is none.
double pixels_in(std::string_view length);

}  // namespace oddsmith::manual
