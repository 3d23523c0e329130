#pragma once

#include "xml/loader.hpp"
#include "xml/skim.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// Decodes and parses a document, with its entities expanded. Throws Failure at the first
/// place where it is not well-formed.
Node& parse(SourceText text, Store& store, Loader& loader, const Filter& leave_out = {});

}  // namespace oddsmith::xml
