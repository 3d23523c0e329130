#include "app/cli/code_help.hpp"
#include "app/cli/help.hpp"
#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "core/base/string_table.hpp"
#include "legacy/p5/mapping.hpp"

namespace oddsmith::cli {
namespace {

constexpr StringTable<std::string (*)(const Command&, const Options&), 6> generators{
    {{"man", man_page},
     {"bash", bash_completions},
     {"zsh", zsh_completions},
     {"fish", fish_completions},
     {"codes", [](const Command&, const Options&) { return codes_page(); }},
     {"mapping",
      [](const Command&, const Options&) { return std::string(p5::built_in_mapping); }}}};

}  // namespace

Command generate_command() {
  const auto kind = std::make_shared<std::string>();
  return {
      "generate",
      "Print the man page, completions, the codes, or the mapping from P4 to P5",
      {{"KIND",
        "",
        "man, bash, zsh, fish, codes or mapping",
        kind.get(),
        required,
        {"man", "bash", "zsh", "fish", "codes", "mapping"}}},
      [kind](const Context& context) {
        CommonValues unused;
        context.console.write(lookup(generators, *kind).value()(program(), common_options(unused)));
        return ok;
      },
      {{"Turn completion on in this shell", "source <(oddsmith generate bash)"}}};
}

}  // namespace oddsmith::cli
