#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/base/tags.hpp"

/// This header scans for tags without parsing, so that unwanted elements can be cut out before the
/// parser sees them.
namespace oddsmith::xml {

/// This is a start tag as it stands in the text, before any parsing.
class RawTag {
 public:
  /// `text` starts with the tag's '<', and may go on past its end.
  explicit RawTag(std::string_view text);

  std::string_view name() const { return name_; }

  /// Returns the value as it is written, as a view of the text.
  std::optional<std::string_view> attribute(std::string_view wanted) const;

 private:
  std::string_view name_;
  std::string_view rest_;
};

/// Tells whether a document has a start tag with one of these local names, in any case. The names
/// are in lower case, with spaces between them. It takes XML or SGML in any encoding, and opens no
/// entity.
bool has_tag(std::string_view bytes, std::string_view names);

/// Sees the start tags of a text in order, and says which elements to skip.
using SkipPredicate = std::function<bool(const RawTag&)>;

/// Returns the slices of a text that are left once the skipped elements are cut out. A scan for
/// tags is many times as fast as parsing; the price is that an error inside such an element goes
/// unseen.
std::vector<std::string_view> prefilter(std::string_view text, const SkipPredicate& should_skip);

}  // namespace oddsmith::xml
