#include "output/manual/images.hpp"

#include <fmt/core.h>

#include "core/base/unique_names.hpp"
#include "core/base/uri.hpp"
#include "core/xml/writer.hpp"
#include "output/manual/addresses.hpp"
#include "output/manual/image_format.hpp"

namespace oddsmith::manual {
namespace {

double shown_width(const xml::Node& graphic, const Image& image) {
  double width = pixels_in(graphic.trimmed_attribute("width"));
  if (image.is_remote()) return std::min(width, Picture::line_width);
  if (width <= 0)
    width = pixels_in(graphic.trimmed_attribute("height")) * image.width / image.height;
  if (width <= 0) width = image.width * pixels_in(graphic.trimmed_attribute("scale"));
  if (width <= 0) width = image.width;
  // A page is half as tall again as a line is long, less the room for a caption.
  const double widest = Picture::line_width * std::min(1.0, 1.3 * image.width / image.height);
  return std::clamp(width, 1.0, std::max(1.0, widest));
}

std::string stem_of(std::string_view uri) {
  uri = uri.substr(uri.find_last_of("/\\") + 1);
  // TeX takes the first dot for the start of the extension.
  const std::string stem = sanitize_name(std::string(uri.substr(0, uri.find('.'))));
  return !stem.empty() && is_letter(stem.front()) ? stem.substr(0, 60)
                                                  : "image" + stem.substr(0, 60);
}

}  // namespace

const Picture* Images::picture(const xml::Node& graphic) {
  try {
    const Image& image = load(graphic);
    return build_.save_one(Picture{&image, shown_width(graphic, image)});
  } catch (const DiagnosticError& error) {
    if (xml::is_refusal(error)) {
      diagnostics_.report(error, graphic.value_location("url"));
      return nullptr;
    }
    diagnostics_.add({Code::missing_image, graphic.value_location("url"), error.what(),
                      error.diagnostic().hint});
    return nullptr;
  }
}

const Image& Images::load(const xml::Node& graphic) {
  if (graphic.local() == "svg") {
    xml::Writer out;
    out.copy(graphic);
    return add("drawing", std::move(out).finish(), graphic.location());
  }
  const std::string_view url = graphic.trimmed_attribute("url");
  if (url.empty())
    throw DiagnosticError(Code::missing_image, "this names no image", "name it in url=\"...\"");
  const std::string uri = xml::resolve_reference(graphic.base(), url);
  if (const auto known = by_uri_.find(uri); known != by_uri_.end()) return *known->second;
  if (!scheme_of(uri).empty() && !is_remote(uri)) {
    throw DiagnosticError(Code::missing_image,
                          fmt::format("'{}:' does not lead to a file", scheme_of(uri)),
                          "keep the image in a file beside the ODD");
  }
  const Image& image = load_or_refer(uri, graphic.value_location("url"));
  return *(by_uri_[uri] = &image);
}

/// A catalog may have a copy of an image that is on the web.
const Image& Images::load_or_refer(const std::string& uri, SourceLocation at) {
  std::string bytes;
  try {
    bytes = loader_.load({uri}).bytes;
  } catch (const DiagnosticError& error) {
    if (!is_remote(uri) || xml::is_refusal(error)) throw;
    return *build_.save_one(Image{.file_name = build_.save(uri.substr(uri.rfind('/') + 1, 80)),
                                  .at = at,
                                  .url = build_.save(as_url(uri))});
  }
  return add(uri, bytes, at);
}

const Picture* Images::logo(const std::string& path) {
  constexpr double tallest = 96;
  constexpr double widest = 320;
  const std::string uri = resolve_uri("", path);
  const Image& image = *(by_uri_[uri] = &add(uri, loader_.load({uri}).bytes, {}));
  return build_.save_one(
      Picture{&image, std::min({image.width, widest, tallest * image.width / image.height})});
}

const Image& Images::add(std::string_view name, std::string_view bytes, SourceLocation at) {
  const auto format = recognise_image(bytes);
  if (!format) {
    throw DiagnosticError(Code::missing_image,
                          fmt::format("'{}' is not an image that a manual can show", name),
                          "save it as PNG, JPEG, GIF or SVG");
  }
  std::string stem = stem_of(percent_decode(name));
  while (names_[ascii_lower(stem)]++ > 0) stem += fmt::format("-{}", all_.size());
  all_.push_back(build_.save_one(Image{build_.save(fmt::format("{}.{}", stem, format->extension)),
                                       format->media_type, build_.save(bytes), format->width,
                                       format->height, at}));
  return *all_.back();
}

}  // namespace oddsmith::manual
