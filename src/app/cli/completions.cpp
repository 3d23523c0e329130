#include <fmt/core.h>

#include "app/cli/help.hpp"
#include "app/cli/options.hpp"
#include "core/base/text.hpp"

namespace oddsmith::cli {
namespace {

/// A command, by the words that lead to it.
struct Level {
  std::string path;
  const Command* command;
  Options options;
};

/// A command comes after its subcommands, so that the first path that fits is the longest.
std::vector<Level> levels_of(const Command& command, const Options& common,
                             const std::string& path = {}) {
  std::vector<Level> all;
  for (const Command& each : command.subcommands) {
    for (Level& level : levels_of(each, common, path + each.name + ' '))
      all.push_back(std::move(level));
  }
  all.push_back({path, &command, command.run ? command.options + common : Options()});
  return all;
}

StringList spellings(const Option& option) {
  const auto comma = option.names.find(',');
  if (comma == std::string::npos) return {option.names};
  return {option.names.substr(0, comma), option.names.substr(comma + 1)};
}

std::string values_of(const Option& option) {
  return join(option.choices.empty() ? option.suggestions : option.choices, " ");
}

bool takes_path(const Option& option) { return is_one_of("FILE DIR SOURCE PRESET", option.value); }

/// The same in all three shells, for a text that has no backslash.
std::string shell_word(std::string_view text) {
  return "'" + replace_all(text, "'", R"('"'"')") + "'";
}

std::string bash_case(const Level& level) {
  StringList options{"--help"};
  StringList operands;
  std::string values;
  for (const Command& each : level.command->subcommands) operands.push_back(each.name);
  for (const Option& each : level.options) {
    if (each.is_operand()) {
      operands.push_back(values_of(each));
      continue;
    }
    options.push_back(spellings(each).back());
    if (!each.value.empty())
      values +=
          fmt::format("        {}) words='{}' ;;\n", join(spellings(each), " | "), values_of(each));
  }
  return fmt::format(
      "    '{}'*)\n      case $3 in\n{}        *) [[ $2 == -* ]] && words='{}' || words='{}' ;;\n  "
      "    esac ;;\n",
      level.path, values, join(options, " "), trim(join(operands, " ")));
}

std::string zsh_spec(const Option& option, const std::string& name) {
  const std::string values = values_of(option);
  const std::string action = takes_path(option)       ? "_files"
                             : values.empty()         ? " "
                             : option.value == "LIST" ? "_values -s , value " + values
                                                      : "(" + values + ")";
  const std::string repeats = std::holds_alternative<StringList*>(option.target) ? "*" : "";
  if (option.is_operand()) return fmt::format("{}:{}:{}", repeats, name, action);
  return fmt::format("{}{}[{}]{}", repeats, name, replace_all(option.help, ":", "\\:"),
                     option.value.empty() ? "" : ":" + option.value + ":" + action);
}

std::string zsh_case(const Level& level) {
  const std::size_t depth = split_whitespace(level.path).size();
  std::string text = fmt::format("  '{}'*)\n    shift {} words; (( CURRENT -= {} ))\n    ",
                                 level.path, depth, depth);
  text += level.command->run ? "_arguments" : "_values command";
  for (const Command& each : level.command->subcommands)
    text += " \\\n      " + shell_word(each.name + '[' + each.summary + ']');
  for (const Option& each : level.options) {
    for (const auto& name : spellings(each))
      text += " \\\n      " + shell_word(zsh_spec(each, name));
  }
  return text + " ;;\n";
}

std::string fish_line(const Option& option) {
  std::string text;
  for (const auto& name : option.is_operand() ? StringList() : spellings(option))
    text += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
  if (!option.is_operand() && !option.value.empty()) text += " -r";
  if (takes_path(option)) text += " -F";
  if (!values_of(option).empty()) text += " -f -a " + shell_word(values_of(option));
  return text + " -d " + shell_word(option.help);
}

}  // namespace

std::string bash_completions(const Command& program, const Options& common) {
  std::string text =
      "_oddsmith() {\n  local words=''\n  case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in\n";
  for (const Level& each : levels_of(program, common)) text += bash_case(each);
  return text + R"(  esac
  # In a list, what stands before the last comma stays.
  mapfile -t COMPREPLY < <(compgen -P "${2%"${2##*,}"}" -W "$words" -- "${2##*,}")
}
complete -o default -F _oddsmith oddsmith
)";
}

std::string zsh_completions(const Command& program, const Options& common) {
  std::string text = "#compdef oddsmith\n\ncase \"${words[2,CURRENT-1]} \" in\n";
  for (const Level& each : levels_of(program, common)) text += zsh_case(each);
  return text + "esac\n";
}

std::string fish_completions(const Command& program, const Options& common) {
  std::string text = R"(function __oddsmith_after
  string match -qr -- "^$argv[1]" (string join ' ' -- (commandline -opc)[2..] '')' '
end
complete -c oddsmith -f
)";
  for (const auto& [path, command, options] : levels_of(program, common)) {
    const std::string start = fmt::format("complete -c oddsmith -n \"__oddsmith_after '{}{}'\"",
                                          path, command->run ? "" : " *\\$");
    for (const Command& each : command->subcommands)
      text += fmt::format("{} -a {} -d {}\n", start, each.name, shell_word(each.summary));
    for (const Option& each : options) text += start + fish_line(each) + '\n';
  }
  return text;
}

}  // namespace oddsmith::cli
