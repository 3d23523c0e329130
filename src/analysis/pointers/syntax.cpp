#include "analysis/pointers/syntax.hpp"

#include "core/base/path.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::pointers {

StringViews split_pointers(std::string_view value) {
  StringViews pointers;
  std::ptrdiff_t open = 0;
  for (const std::string_view word : split_whitespace(value)) {
    if (open > 0) {
      pointers.back() = {pointers.back().data(), word.data() + word.size()};
    } else {
      pointers.push_back(word);
      open = 0;
    }
    if (contains(pointers.back(), '#'))
      open += std::count(word.begin(), word.end(), '(') - std::count(word.begin(), word.end(), ')');
  }
  return pointers;
}

Reference::Reference(std::string_view pointer) : address(pointer.substr(0, pointer.find('#'))) {
  const std::string_view fragment = pointer.substr(std::min(address.size() + 1, pointer.size()));
  if (fragment.find_first_of("(=/") == std::string_view::npos) id = percent_decode(fragment);
}

TargetKind kind_of(std::string_view address) {
  const std::string lower = ascii_lower(address);
  const bool has_host =
      lower.starts_with("//") || lower.starts_with(R"(\\)") || lower.starts_with("www.");
  // A template or a query is worked out by a server.
  const bool is_computed = lower.find_first_of("?{$") != std::string::npos;
  const bool has_other_scheme = !scheme_of(lower).empty() && scheme_of(lower) != "file";
  if (has_host || is_computed || has_other_scheme) return TargetKind::other;
  const std::string extension = Path(lower).extension();
  if (extension.empty()) return TargetKind::bare_name;
  if (is_one_of(".xml .tei .mei .odd", extension)) return TargetKind::xml;
  constexpr std::string_view media =
      ".avif .bmp .gif .jp2 .jpeg .jpg .png .svg .tif .tiff .webp .flac .mid .mov .mp3 .mp4 .ogg "
      ".wav .webm";
  return is_one_of(media, extension) ? TargetKind::media : TargetKind::other;
}

}  // namespace oddsmith::pointers
