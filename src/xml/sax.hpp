#pragma once

#include "xml/events.hpp"
#include "xml/feed.hpp"
#include "xml/loader.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// Parses the UTF-8 that `feed` gives, with its entities expanded. Positions name `text`, which
/// need not have its bytes. Throws Failure at the first place where it is not well-formed.
void read_events(const SourceText& text, Feed& feed, Store& store, Loader& loader, Events& events);

}  // namespace oddsmith::xml
