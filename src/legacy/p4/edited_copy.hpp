#pragma once

#include "legacy/sgml/parser.hpp"

/// This header finds what a project has edited in its own copy of the files of P4.
namespace oddsmith::p4 {

/// It points into the texts of the copy.
class EditedCopy {
 public:
  EditedCopy() = default;
  /// The files of `published` are those that the TEI has for the same tag sets.
  EditedCopy(const sgml::ParseResult& copy, const sgml::ParseResult& published);

  /// Tells whether a location is in a declaration that the TEI's file of that name has too.
  bool is_as_published(SourceLocation at) const;
  bool has_file(const SourceText& text) const { return edits_.contains(text.uri); }
  bool has_edits() const { return has_edits_; }

 private:
  /// This maps the URI of a file to the offsets at which its edited declarations start and end.
  std::map<std::string, std::map<std::uint32_t, std::uint32_t>> edits_;
  bool has_edits_ = false;
};

}  // namespace oddsmith::p4
