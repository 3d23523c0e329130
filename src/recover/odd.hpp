#pragma once

#include "recover/specs.hpp"

namespace oddsmith::recover {

/// A <TEI> with the namespaces that specs need.
xml::Sketch tei_root();

/// The least that a header must have.
xml::Sketch file_description(xml::Sketch title, xml::Sketches publication, xml::Sketches source);

/// A whole ODD, with a section for each module.
xml::Sketch as_odd(const Design& design, Specs specs, const std::string& source_name);

}  // namespace oddsmith::recover
