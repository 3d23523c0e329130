#pragma once

#include "app/cli/output_folder.hpp"
#include "oddsmith/validate.hpp"

/// This header writes the reports of `validate --svrl`, one for each document.
namespace oddsmith::cli {

/// The reports lie in it as the documents lie in the deepest folder that holds all that the call
/// names.
class SvrlFolder {
 public:
  /// `named` has the files and folders of the call.
  SvrlFolder(const std::string& folder, const std::vector<std::string>& named,
             const Context& context);

  /// Throws DiagnosticError if the file cannot be written.
  void write(const DocumentResult& result) const;

 private:
  Path absolute(const std::string& path) const;

  const Context& context_;
  OutputFolder output_;
  Path base_;
};

}  // namespace oddsmith::cli
