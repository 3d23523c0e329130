#pragma once

#include "analysis/ide/cursor.hpp"
#include "analysis/ide/document.hpp"

/// This header finds what an attribute in an ODD can name: modules, specs, attributes and values.
namespace oddsmith::ide {

struct OddName {
  std::string_view name;
  std::string detail;  ///< This is its kind, and where it comes from.
  const Declaration* declaration;
  /// It is false for what only a source has, so that the ODD would first have to select it.
  bool is_in_schema = true;
};

/// Returns the names that make sense at a cursor in a value. There are none if the document is no
/// ODD, or if the attribute names nothing.
std::vector<OddName> odd_names_at(const Document& document, const Cursor& cursor);

/// Returns what the word at a cursor names.
std::optional<OddName> find_odd_name(const Document& document, const Cursor& cursor);

}  // namespace oddsmith::ide
