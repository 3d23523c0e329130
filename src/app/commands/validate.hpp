#pragma once

#include "analysis/pointers/inclusions.hpp"
#include "app/commands/documents.hpp"
#include "core/host/host.hpp"
#include "oddsmith/validate.hpp"

/// This header has the command `validate`, which checks documents against their schemas.
namespace oddsmith::commands {

/// What a project file adds to a request.
struct ProjectDocuments {
  /// If these are set, they take the place of those of the request.
  std::optional<std::vector<Document>> assigned;
  /// It returns the project's other documents, which may include those of the run.
  pointers::Inclusions::FindDocuments find_others;
};

/// This is oddsmith::validate() on any Host.
bool validate(const ValidateRequest& request, const ValidateListener& listener, Host& host,
              const ProjectDocuments& project = {});

}  // namespace oddsmith::commands
