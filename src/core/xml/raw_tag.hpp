#pragma once

#include <optional>
#include <string_view>

#include "core/base/tags.hpp"

/// This header looks at tags as they are written, without parsing the text around them.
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

}  // namespace oddsmith::xml
