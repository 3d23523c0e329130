#pragma once

#include "xml/declaration.hpp"
#include "xml/loader.hpp"
#include "xml/skim.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

using RecoverableErrorHandler = std::function<void(const RecoverableError&, SourceLocation)>;

/// Decodes and parses a document, with its entities expanded. Throws DiagnosticError at the first
/// place where it is not well-formed, unless that is a mere flaw.
Node& parse(SourceText text, Arena& arena, ResourceLoader& loader,
            const SkipPredicate& leave_out = {},
            const RecoverableErrorHandler& on_recoverable_error = {});

}  // namespace oddsmith::xml
