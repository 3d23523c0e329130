#include "app/cli/parser.hpp"

#include <CLI/CLI.hpp>

#include "core/base/overloaded.hpp"
#include "core/diagnostics/error.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::cli {
namespace {

void declare(const Option& option, CLI::App& app, StringList& inputs) {
  const std::string& names = option.names;
  CLI::Option* made = std::visit(
      Overloaded{[&](std::string* text) { return app.add_option(names, *text); },
                 [&](StringList* list) {
                   return app.add_option(names, *list)->allow_extra_args(option.is_operand());
                 },
                 [&](Switch flag) {
                   return app.add_flag_callback(names, [flag] { *flag.target = flag.value; });
                 },
                 [&](const Number& number) {
                   return app.add_option_function<int>(names, number.set)
                       ->check(CLI::Range(number.min, number.max));
                 }},
      option.target);
  made->required(option.presence == required);
  if (option.names_input())
    made->each([&inputs](const std::string& each) { inputs.push_back(each); });
  if (option.value == "LIST") made->delimiter(',');
  if (!option.choices.empty()) made->check(CLI::IsMember(option.choices));
}

/// Only a command that the arguments name gets its options, so that a run starts sooner.
void declare(const Command& command, const Options& common, const StringViews& arguments,
             CLI::App& app, StringList& inputs) {
  for (const Option& each : command.options + common) declare(each, app, inputs);
  app.require_subcommand(0, 1);
  for (const Command& each : command.subcommands) {
    CLI::App& inner = *app.add_subcommand(each.name);
    if (contains(arguments, each.name)) declare(each, common, arguments, inner, inputs);
  }
}

DiagnosticError usage_error(const CLI::ParseError& error, const StringList& unknown,
                            const Invocation& call, const Options& common) {
  const std::string see_help = "see '" + call.path + " --help'";
  if (unknown.empty()) return {Code::usage, error.what(), see_help, Blame::environment};
  StringViews known;
  const Options options = call.command->options + common;
  for (const Option& each : options)
    known.push_back(std::string_view(each.names).substr(each.names.find(',') + 1));
  for (const Command& each : call.command->subcommands) known.push_back(each.name);
  return {Code::usage, "'" + call.path + "' does not take '" + unknown.front() + "'",
          did_you_mean(unknown.front(), known, see_help), Blame::environment};
}

Invocation call_in(const CLI::App& app, const Command& command, Invocation::Action action) {
  for (const Command& each : command.subcommands) {
    if (!app.got_subcommand(each.name)) continue;
    Invocation call = call_in(*app.get_subcommand(each.name), each, action);
    call.path.insert(0, command.name + ' ');
    return call;
  }
  return {&command, command.name, action};
}

}  // namespace

Invocation parse(const StringList& given, const Command& program, const Options& common) {
  CLI::App app;
  // On Windows, the library would take a path that starts with a slash for an option.
  app.allow_windows_style_options(false);
  app.set_version_flag("--version");
  StringList inputs;
  declare(program, common, StringViews(given.begin(), given.end()), app, inputs);
  // CLI11 takes them from the back.
  StringList arguments(given.rbegin(), given.rend());
  if (!arguments.empty() && arguments.back() == "help") {
    arguments.pop_back();
    arguments.insert(arguments.begin(), "--help");
  }
  try {
    app.parse(arguments);
  } catch (const CLI::CallForVersion&) {
    return call_in(app, program, Invocation::Action::version);
  } catch (const CLI::Success&) {
    return call_in(app, program, Invocation::Action::help);
  } catch (const CLI::ParseError& error) {
    throw usage_error(error, app.remaining(true), call_in(app, program, Invocation::Action::help),
                      common);
  }
  Invocation call = call_in(app, program, Invocation::Action::run);
  call.inputs = std::move(inputs);
  return call;
}

}  // namespace oddsmith::cli
