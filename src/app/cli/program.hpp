#pragma once

#include "app/cli/command.hpp"

/// This header lists the commands of the program. Each is defined in a file of this folder.
namespace oddsmith::cli {

/// Returns the program, with each of the commands below.
Command program();

Command init_command();
Command infer_command();
Command build_command();
Command check_command();
Command explain_command();
Command validate_command();
Command diff_command();
Command edit_command();
Command lsp_command();
Command flatten_command();
Command migrate_command();
Command import_command();
Command source_command();
Command generate_command();

}  // namespace oddsmith::cli
