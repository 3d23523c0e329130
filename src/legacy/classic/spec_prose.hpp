#pragma once

#include "legacy/classic/prose.hpp"

/// This header carries the descriptions, examples and remarks of crystals over to the specs of P5.
namespace oddsmith::classic {

/// Gives a spec that was imported from the DTD all that its crystal says in words.
void add_prose(xml::ElementValue& spec, const Crystal& crystal, const Crystals& crystals,
               const ProseConverter& prose);

/// Returns the same words for a crystal that P5 has no spec for, as the item of a glossary.
xml::ElementValue item_for(const Crystal& crystal, const ProseConverter& prose);

}  // namespace oddsmith::classic
