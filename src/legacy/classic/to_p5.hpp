#pragma once

#include "core/xml/prolog.hpp"
#include "legacy/classic/classic_odd.hpp"

/// This header converts a classic Odd to an ODD of TEI P5.
namespace oddsmith::classic {

/// Returns the same tag set and prose as an ODD of P5. Each fragment becomes a specGrp; for a
/// manual, it shows its declarations too. There is no schemaSpec if the DTD has no element.
xml::ElementValue convert_to_p5(const ClassicOdd& odd, bool is_for_manual);

/// This is the comment that such an ODD opens with, which lets a later build overwrite it.
inline constexpr std::string_view generated_marker =
    " Carried forward from a classic Odd by Oddsmith. The next build overwrites it, unless this "
    "comment is removed. ";

inline bool is_converted_odd(std::string_view bytes) {
  return xml::opening_comment(bytes) == trim(generated_marker);
}

}  // namespace oddsmith::classic
