#pragma once

#include "app/cli/command.hpp"

namespace oddsmith::cli {

/// The program, with each of the commands below.
Command program();

Command init_command();
Command build_command();
Command check_command();
Command explain_command();
Command validate_command();
Command diff_command();
Command edit_command();
Command flatten_command();
Command migrate_command();
Command import_command();
Command source_command();
Command generate_command();

}  // namespace oddsmith::cli
