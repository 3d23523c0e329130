#pragma once

#include "legacy/p4/customisation.hpp"

/// This header works out the extension files that make of P4 what an edited DTD is, in the layout
/// of section 29.2 of its Guidelines.
namespace oddsmith::p4 {

struct ExtensionFiles {
  TagSetSelection selection;
  dtd::Names deleted;
  dtd::Names renamed;
  dtd::Names revised;
  dtd::Names added;
  std::string entities;  ///< This is the text of TEI.extensions.ent.
  std::string elements;  ///< This is the text of TEI.extensions.dtd.
};

/// The files have the syntax of the edited DTD. It takes the tag sets that leave the fewest
/// elements to declare. Throws DiagnosticError if the DTD has nothing of the TEI, or P4 is not at
/// hand.
ExtensionFiles derive_extension_files(const sgml::ParseResult& edited, const std::string& driver,
                                      xml::ResourceLoader& loader);

}  // namespace oddsmith::p4
