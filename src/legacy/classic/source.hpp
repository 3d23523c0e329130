#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/element_value.hpp"
#include "core/xml/resource_loader.hpp"
#include "schema/dtd/dtd.hpp"

/// This header reads a document of the Odd system of 1991, or the crystals of TEI P4 that came from
/// it, in SGML or XML.
namespace oddsmith::classic {

/// Returns whether a file is in the classic vocabulary. One that cannot be read is not.
bool is_classic(const std::string& uri, xml::ResourceLoader& loader);

struct Source {
  xml::ElementValue
      root;  ///< The names of the vocabulary are spelt as the built-in DTD spells them.
  dtd::Syntax syntax;
  dtd::Names empty_elements;  ///< These elements have no end tag in SGML.
};

/// Returns nothing if there were errors.
std::optional<Source> read(const std::string& uri, xml::ResourceLoader& loader, xml::Arena& arena,
                           Diagnostics& diagnostics);

}  // namespace oddsmith::classic
