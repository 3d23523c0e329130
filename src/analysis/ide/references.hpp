#pragma once

#include "analysis/ide/document.hpp"

/// This header finds the pointers to an ID in all documents, and renames it.
namespace oddsmith::ide {

enum class WithDeclaration { yes, no };

/// The offset is in an ID, or in a pointer to one. Otherwise there are none.
std::vector<Location> find_references(const Document& document, std::size_t offset,
                                      WithDeclaration declaration, DocumentStore& store);

/// Returns the range at an offset that a new name would replace, if there is one.
std::optional<Range> prepare_rename(const Document& document, std::size_t offset,
                                    DocumentStore& store);

/// It changes all pointers or none. Throws DiagnosticError with the reason for none.
std::vector<FileEdit> rename(const Document& document, std::size_t offset,
                             const std::string& new_id, DocumentStore& store);

}  // namespace oddsmith::ide
