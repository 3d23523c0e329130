#pragma once

#include "core/base/text.hpp"
#include "core/xml/node.hpp"

namespace oddsmith {

/// What the header of a TEI document says that a work made from it should repeat.
struct Attribution {
  std::string title;
  std::string edition;
  StringViews licences;  ///< Their addresses.

  bool is_tei() const { return title == "The TEI Guidelines"; }

  /// The number in the edition, as "4.11.0".
  std::optional<std::string_view> release() const;
};

Attribution read_attribution(const xml::Node& document);

}  // namespace oddsmith
