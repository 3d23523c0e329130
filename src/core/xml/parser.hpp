#pragma once

#include <functional>

#include "core/xml/arena.hpp"
#include "core/xml/declaration.hpp"
#include "core/xml/resource_loader.hpp"
#include "core/xml/sax_handler.hpp"

/// This header parses a whole XML document into a tree.
namespace oddsmith::xml {

using RecoverableErrorHandler = std::function<void(const RecoverableError&, SourceLocation)>;

/// Sees the start tags of a document in order, and says which elements to leave out of its tree.
/// Those must still be well-formed.
using SkipPredicate = std::function<bool(const StartTag&)>;

/// Decodes and parses a document, with its entities expanded. Throws DiagnosticError at the first
/// place where it is not well-formed, unless the error is recoverable.
Node& parse(SourceText text, Arena& arena, ResourceLoader& loader,
            const SkipPredicate& should_skip = {},
            const RecoverableErrorHandler& on_recoverable_error = {});

}  // namespace oddsmith::xml
