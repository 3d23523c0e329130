#pragma once

#include "core/xml/element_value.hpp"

/// This header supplies the structure that a classic Odd may leave out.
namespace oddsmith::classic {

/// Gives a document what it may leave unsaid: a text around bare crystals, a fragment that declares
/// them all if there is none, and the number of each section as its n.
xml::ElementValue add_implied_structure(xml::ElementValue root, const std::string& title);

}  // namespace oddsmith::classic
