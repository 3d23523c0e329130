#include "output/manual/image_format.hpp"

#include <cmath>

#include "core/base/real_number.hpp"
#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/xml/prolog.hpp"
#include "core/xml/raw_tag.hpp"
#include "output/manual/tree.hpp"

namespace oddsmith::manual {
namespace {

constexpr StringTable<double, 10> units{{{"", 1},
                                         {"px", 1},
                                         {"pt", 96.0 / 72},
                                         {"pc", 16},
                                         {"in", 96},
                                         {"cm", 96 / 2.54},
                                         {"mm", 96 / 25.4},
                                         {"em", 16},
                                         {"ex", 8},
                                         {"%", Picture::line_width / 100}}};

/// Beyond the end, bytes count as 0.
unsigned big_endian(std::string_view bytes, std::size_t at, std::size_t length) {
  unsigned number = 0;
  for (std::size_t i = at; i < at + length; ++i)
    number = number << 8U | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
  return number;
}

double number_at(std::string_view bytes, std::size_t at, std::size_t length) {
  return big_endian(bytes, at, length);
}

std::optional<ImageFormat> jpeg(std::string_view bytes) {
  for (std::size_t at = 2; big_endian(bytes, at, 1) == 0xFF;) {
    const unsigned marker = big_endian(bytes, at + 1, 1);
    const bool starts_frame =
        (marker & 0xF0U) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
    if (starts_frame)
      return {{"image/jpeg", "jpg", number_at(bytes, at + 7, 2), number_at(bytes, at + 5, 2)}};
    at += marker == 0xFF ? 1 : 2 + big_endian(bytes, at + 2, 2);
  }
  return std::nullopt;
}

std::optional<ImageFormat> svg(std::string_view bytes) {
  const xml::Prolog prolog = xml::read_prolog(bytes);
  if (!prolog.root || prolog.root->local() != "svg") return std::nullopt;
  const xml::RawTag root(std::string_view(prolog.text.bytes).substr(prolog.root->offset));
  const std::string box = replace_all(root.attribute("viewBox").value_or(""), ",", " ");
  const auto size = [&](std::string_view name, std::size_t in_box, double otherwise) {
    const std::string_view given = root.attribute(name).value_or("");
    if (!given.ends_with('%') && pixels_in(given) > 0) return pixels_in(given);
    return split_whitespace(box).size() == 4 ? pixels_in(split_whitespace(box)[in_box]) : otherwise;
  };
  return {{"image/svg+xml", "svg", size("width", 2, 300), size("height", 3, 150)}};
}

std::optional<ImageFormat> by_signature(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG\r\n")) {
    // The file is cut short.
    if (bytes.rfind("IEND") == std::string_view::npos) return std::nullopt;
    return {{"image/png", "png", number_at(bytes, 16, 4), number_at(bytes, 20, 4)}};
  }
  if (bytes.starts_with("GIF8")) {
    const auto little = [&](std::size_t at) {
      return number_at(bytes, at, 1) + 256 * number_at(bytes, at + 1, 1);
    };
    return {{"image/gif", "gif", little(6), little(8)}};
  }
  return bytes.starts_with("\xFF\xD8") ? jpeg(bytes) : svg(bytes);
}

}  // namespace

std::optional<ImageFormat> recognise_image(std::string_view bytes) {
  const auto format = by_signature(bytes);
  return format && format->width > 0 && format->height > 0 ? format : std::nullopt;
}

double pixels_in(std::string_view length) {
  const std::size_t unit = std::min(length.find_first_not_of("0123456789."), length.size());
  const double pixels = parse_real<double>(length.substr(0, unit)) *
                        lookup(units, trim(length.substr(unit))).value_or(0);
  return std::isfinite(pixels) && pixels > 0 ? pixels : 0;
}

}  // namespace oddsmith::manual
