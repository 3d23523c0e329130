#pragma once

#include "base/diagnostics.hpp"
#include "model/schema.hpp"
#include "xml/store.hpp"

namespace oddsmith::compile {

/// Stage 6: spells out classes, attribute lists, value lists and wildcards as named patterns.
/// Every element gets a definition; other specs get one if something uses them.
Definitions lower(const Vocabulary& vocabulary, bool with_spare, xml::Store& store,
                  Diagnostics& diagnostics);

}  // namespace oddsmith::compile
