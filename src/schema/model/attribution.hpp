#pragma once

#include "core/base/text.hpp"
#include "core/xml/node.hpp"

/// This header reads the title, edition and licences of a source, for the outputs that must credit
/// it.
namespace oddsmith {

/// This is what the header of a TEI document says that a work made from it should repeat.
struct Attribution {
  std::string title;
  std::string edition;
  StringViews licences;  ///< These are their URLs.

  bool is_tei() const { return title == "The TEI Guidelines"; }
  bool is_mei() const { return title == "The Music Encoding Initiative Guidelines"; }

  /// Returns the release number in the edition, such as "4.11.0".
  std::optional<std::string_view> release() const;

  /// Returns the name of a release of the TEI or of MEI, such as "tei:4.11.0" or "mei:5.0".
  std::optional<std::string> release_name() const;

  /// Returns the folder in which the TEI publishes these Guidelines, or "" for another source.
  std::string online_edition() const;
};

Attribution read_attribution(const xml::Node& document);

}  // namespace oddsmith
