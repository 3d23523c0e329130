#include "app/cli/help.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/cli/options.hpp"
#include "core/base/text.hpp"

namespace oddsmith::cli {
namespace {

std::string label_of(const Option& option) {
  if (option.is_operand())
    return option.names + (std::holds_alternative<StringList*>(option.target) ? "..." : "");
  return replace_all(option.names, ",", ", ") + (option.value.empty() ? "" : ' ' + option.value);
}

std::string synopsis(const Command& command, std::string path) {
  if (!command.run) return path + " COMMAND ...";
  for (const Option& each : command.options) {
    const std::string label = each.is_operand()
                                  ? label_of(each)
                                  : each.names.substr(0, each.names.find(',')) + ' ' + each.value;
    if (each.presence == required || each.is_operand())
      path += each.presence == required ? ' ' + label : " [" + label + ']';
  }
  return path + " [OPTIONS]";
}

std::string row(const std::string& label, std::string_view text) {
  constexpr std::size_t indent = 26;
  constexpr std::size_t width = 80;
  std::string all;
  std::string line = fmt::format("  {:<{}}", label, indent - 2);
  for (const auto word : split_whitespace(text)) {
    if (line.size() > indent && line.size() + word.size() >= width)
      all += std::exchange(line, std::string(indent, ' ')) + '\n';
    line.append(" ").append(word);
  }
  return all + line + '\n';
}

std::string rows(std::string_view heading, const Options& options) {
  std::string text = options.empty() ? "" : fmt::format("\n{}:\n", heading);
  for (const Option& each : options) text += row(label_of(each), each.help);
  return text;
}

std::string roff(std::string_view text) {
  return "\\&" + replace_all(replace_all(replace_all(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq");
}

std::string man_options(const Options& options) {
  std::string text;
  for (const Option& each : options)
    text += fmt::format(".TP\n.B {}\n{}\n", roff(label_of(each)), roff(each.help));
  return text;
}

std::string man_examples(const Command& command) {
  std::string text;
  for (const auto& [purpose, call] : command.examples)
    text += fmt::format(".PP\n{}:\n.IP\n.EX\n{}\n.EE\n", roff(purpose), roff(call));
  return text;
}

std::string man_commands(const Command& parent, const std::string& path) {
  std::string text;
  for (const Command& each : parent.subcommands) {
    text += fmt::format(".SS {}\n{}.\n", roff(synopsis(each, path + ' ' + each.name)),
                        roff(each.summary)) +
            man_options(each.options) + man_examples(each) +
            man_commands(each, path + ' ' + each.name);
  }
  return text;
}

constexpr std::string_view man_ending = R"(.SH EXIT STATUS
.TP
.B 0
The work is done, perhaps with warnings.
.TP
.B 1
The input is at fault, or differs.
.TP
.B 2
The call is wrong, or the environment is unusable.
.SH ENVIRONMENT
.TP
.BR XML_CATALOG_FILES ", " SGML_CATALOG_FILES
Catalogs that map addresses to local files.
.TP
.B XDG_CACHE_HOME
Downloaded sources are kept in its folder oddsmith. The default is ~/.cache.
.TP
.B ODDSMITH_TEI_MIRROR
Takes the place of https://www.tei\-c.org.
.SH SEE ALSO
The manual, in /usr/share/doc/oddsmith, or in share/doc/oddsmith under another prefix.
)";

}  // namespace

std::string help_text(const Command& command, const std::string& path, const Options& common) {
  std::string text = fmt::format("{}.\n\nUsage: {}\n", command.summary, synopsis(command, path));
  if (!command.subcommands.empty()) text += "\nCommands:\n";
  for (const Command& each : command.subcommands) text += row(each.name, each.summary);
  text += rows("Arguments", command.options);
  if (command.run) text += rows("Options of every command", common);
  if (!command.examples.empty()) text += "\nExamples:\n";
  for (const auto& [purpose, call] : command.examples)
    text += fmt::format("  # {}\n  {}\n", purpose, call);
  return command.run ? text
                     : text + fmt::format("\n'{} COMMAND --help' describes each command.\n", path);
}

std::string man_page(const Command& program, const Options& common) {
  return fmt::format(
             ".TH ODDSMITH 1 \"\" \"oddsmith {}\"\n.nh\n.ad l\n.SH NAME\noddsmith \\- {}\n.SH "
             "SYNOPSIS\n{}\n",
             ODDSMITH_VERSION, program.summary, roff(synopsis(program, program.name))) +
         ".SH EXAMPLES\n" + man_examples(program) + ".SH COMMANDS\n" +
         man_commands(program, program.name) + ".SH OPTIONS OF EVERY COMMAND\n" +
         man_options(common) + std::string(man_ending);
}

}  // namespace oddsmith::cli
