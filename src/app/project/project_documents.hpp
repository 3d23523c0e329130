#pragma once

#include "app/commands/documents.hpp"
#include "app/project/project.hpp"

/// This header finds the documents of a project, and the schemas of each.
namespace oddsmith::project {

/// Returns each document once, with the schemas of all the entries that match it. Reports a pattern
/// that matches nothing.
std::vector<commands::Document> documents_of(const Project& project,
                                             const resolve::ConfinedHost& files,
                                             Diagnostics& diagnostics);

/// Gives each document the schemas that its namesake among those of a project has.
void assign_schemas(std::vector<commands::Document>& documents,
                    const std::vector<commands::Document>& of_project, const Host& host);

}  // namespace oddsmith::project
