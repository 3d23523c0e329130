#pragma once

#include "analysis/ide/completion.hpp"
#include "analysis/ide/pointer_resolver.hpp"

/// This header offers the targets of a pointer.
namespace oddsmith::ide {

/// The cursor must be in a value whose role is pointers or idrefs.
void add_pointer_targets(const Document& document, const Cursor& cursor, ValueRole role,
                         DocumentStore& store, Completions& completions);

}  // namespace oddsmith::ide
