#pragma once

#include "xml/declaration.hpp"
#include "xml/loader.hpp"
#include "xml/skim.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

using FlawHandler = std::function<void(const Flaw&, Position)>;

/// Decodes and parses a document, with its entities expanded. Throws Failure at the first
/// place where it is not well-formed, unless that is a mere flaw.
Node& parse(SourceText text, Store& store, Loader& loader, const Filter& leave_out = {},
            const FlawHandler& on_flaw = {});

}  // namespace oddsmith::xml
