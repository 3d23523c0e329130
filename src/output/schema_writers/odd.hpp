#pragma once

#include <string>

#include "schema/model/compiled_odd.hpp"

/// This header writes a compiled ODD back as a TEI document.
namespace oddsmith::schema_writers {

/// Returns the author's document, with a schemaSpec that needs no source and no other file.
std::string odd(const CompiledOdd& schema);

/// Returns whether a file opens with the comment that marks a compiled ODD.
bool is_compiled_odd(std::string_view bytes);

}  // namespace oddsmith::schema_writers
