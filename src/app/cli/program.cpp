#include "app/cli/program.hpp"

namespace oddsmith::cli {

Command program() {
  return {
      .name = "oddsmith",
      .summary = "Compile, check and edit ODD, the schema language of TEI and MEI",
      .examples = {{"Start a customisation of the TEI", "oddsmith init novels"},
                   {"Make its RELAX NG grammar and its manual",
                    "oddsmith build novels.odd --to rng,html"},
                   {"Check documents against it", "oddsmith validate --schema novels.odd texts/"}},
      .subcommands = {init_command(), infer_command(), build_command(), check_command(),
                      explain_command(), validate_command(), diff_command(), edit_command(),
                      lsp_command(), flatten_command(), migrate_command(), import_command(),
                      source_command(), generate_command()}};
}

}  // namespace oddsmith::cli
