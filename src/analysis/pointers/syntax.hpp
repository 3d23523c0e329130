#pragma once

#include "core/base/text.hpp"

/// This header takes pointers apart as URI references (RFC 3986), and tells those that can be
/// followed on this machine from all the other things that projects write in their place.
namespace oddsmith::pointers {

/// Splits the value of an attribute. White space inside a pointer scheme, as in "#range(a, b)",
/// does not end a pointer.
StringViews split_pointers(std::string_view value);

struct Reference {
  explicit Reference(std::string_view pointer);

  std::string_view address;  ///< It is empty for the same document.
  /// It is empty unless the fragment is a shorthand pointer, and not a scheme or a part of an
  /// image.
  std::string id;
};

enum class TargetKind {
  xml,
  media,
  /// It has no extension, so it may be a file, a key or an ID that lacks its '#'.
  bare_name,
  /// It is remote, or a page of a web site, or the like.
  other,
};

/// Judges by the look of an address, or of what one resolves to.
TargetKind kind_of(std::string_view address);

}  // namespace oddsmith::pointers
