#pragma once

#include "sgml/parser.hpp"

namespace oddsmith::sgml {

/// Whether the name of a file says that it is a DTD, or SGML, or a driver of a DTD.
bool is_named_as_dtd(std::string_view address);
bool is_named_as_sgml(std::string_view address);

/// A document that has nothing but a DOCTYPE with this internal subset.
SourceText driver_for(const std::string& dtd_address, std::string_view subset = {});

/// A document or a bare DTD, as an input in the syntax that it seems to have, or else in the one
/// that gives fewer errors. `other_dtd` takes the place of the one that the DOCTYPE names.
Input input_for(const std::string& address, xml::Loader& loader, const std::string& other_dtd = {});

/// A document with a DOCTYPE stands for its DTD, unless it is an ODD or a grammar itself.
bool stands_for_dtd(const std::string& address, xml::Loader& loader);

/// Reports the errors of a reading, and returns whether there were none.
bool report(const Reading& reading, Diagnostics& diagnostics);

}  // namespace oddsmith::sgml
