#pragma once

#include <functional>

#include "xml/loader.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// Says whether an element and all in it may be left out of the tree. It sees the element with
/// its attributes and its parent, but no content.
using Filter = std::function<bool(const Node&)>;

/// Decodes and parses a document, with its entities expanded. Throws Failure at the first
/// place where it is not well-formed.
Node& parse(SourceText text, Store& store, Loader& loader, const Filter& leave_out = {});

}  // namespace oddsmith::xml
