#pragma once

#include "legacy/sgml/parser.hpp"

/// This header completes OpenSP's validation of XML against a DTD.
namespace oddsmith::sgml {

/// Checks the validity constraints of XML 1.0 that SGML does not have, and so OpenSP does not
/// check: "No Duplicate Types" (section 3.2.2) and "Standalone Document Declaration" (section 2.9).
std::vector<Message> further_validity_errors(const ParseResult& parsed);

}  // namespace oddsmith::sgml
