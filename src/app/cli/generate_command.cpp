#include "app/cli/code_help.hpp"
#include "app/cli/help.hpp"
#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "core/base/string_table.hpp"

namespace oddsmith::cli {
namespace {

constexpr StringTable<std::string (*)(const Command&, const Options&), 5> generators{
    {{"man", man_page},
     {"bash", bash_completions},
     {"zsh", zsh_completions},
     {"fish", fish_completions},
     {"codes", [](const Command&, const Options&) { return codes_page(); }}}};

}  // namespace

Command generate_command() {
  const auto kind = std::make_shared<std::string>();
  return {
      "generate",
      "Print the man page, completions, or the list of codes",
      {{"KIND",
        "",
        "man, bash, zsh, fish or codes",
        kind.get(),
        required,
        {"man", "bash", "zsh", "fish", "codes"}}},
      [kind](const Context& context) {
        CommonValues unused;
        context.console.write(lookup(generators, *kind).value()(program(), common_options(unused)));
        return ok;
      },
      {{"Turn completion on in this shell", "source <(oddsmith generate bash)"}}};
}

}  // namespace oddsmith::cli
