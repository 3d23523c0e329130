#pragma once

#include <optional>

#include "core/host/host.hpp"
#include "oddsmith/source_options.hpp"

/// This header has the command `infer`, which writes an ODD for what documents use.
namespace oddsmith::commands {

struct InferRequest {
  std::vector<std::string> documents;  ///< These are files and folders.
  std::string source;  ///< If it is empty or a bare release, the documents' namespace decides.
  std::string base;    ///< This is an ODD to chain to.
  /// The ODD is to lie here. It gives the ident, and the ODD's paths lead from it.
  std::string output;
  std::size_t max_values = 10;
  unsigned jobs = 0;
  SourceOptions sources;
};

struct InferResult {
  /// There is one only if each document that was valid is valid against it too.
  std::optional<std::string> odd;
  std::vector<std::string> inputs;
  std::vector<Diagnostic> diagnostics;
};

InferResult infer(const InferRequest& request, Host& host);

}  // namespace oddsmith::commands
