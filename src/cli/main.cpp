#include <CLI/CLI.hpp>

#include "base/failure.hpp"
#include "base/spelling.hpp"
#include "cli/commands.hpp"
#include "cli/heap.hpp"
#include "cli/options.hpp"
#include "driver/formats.hpp"

namespace oddsmith::cli {
namespace {

/// The grammar of the command line, and the values that it fills in.
class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", "oddsmith " ODDSMITH_VERSION);
    app_.require_subcommand(0, 1);
    declare_init();
    declare_build();
    declare_check();
    declare_explain();
    declare_validate();
    declare_diff();
    declare_edit();
    declare_flatten();
    declare_migrate();
    declare_import();
    declare_source();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::ParseError& error) {
      return Console(false).report({usage_error(error)});
    }
    const Console console(message_format_ == "json");
    try {
      return action_ ? action_(console) : show_help();
    } catch (const Failure& failure) {
      // What escapes a command with no place in a file is about its arguments.
      Diagnostic diagnostic = failure.diagnostic();
      if (diagnostic.place.file.empty()) diagnostic.blame = Blame::environment;
      return console.report({diagnostic});
    }
  }

 private:
  using Action = std::function<Status(const Console&)>;

  CLI::App& command(CLI::App& parent, const std::string& name, const std::string& description,
                    const Action& action) {
    CLI::App& made = *parent.add_subcommand(name, description);
    made.callback([this, action] { action_ = action; });
    const std::string group = "Common options";
    made.add_flag("--offline", offline_, "Never download")->group(group);
    made.add_option("--catalog", catalogs_, "An XML or SGML Open catalog; may be repeated")
        ->type_name("FILE")
        ->allow_extra_args(false)
        ->group(group);
    made.add_option("--message-format", message_format_,
                    "text on standard error, or json on standard output")
        ->check(CLI::IsMember({"text", "json"}).description(""))
        ->type_name("FORMAT")
        ->group(group);
    return made;
  }

  void declare_init() {
    CLI::App& init =
        command(app_, "init", "Start a customisation, as NAME.odd",
                [this](auto& console) { return run_init(init_, source_options(), console); });
    init.add_option("NAME", init_.name, "The schema's name (default: my-project)")->type_name("");
    init.add_option("--from", init_.preset, "Copy a TEI exemplar, such as tei_lite, or any ODD")
        ->type_name("PRESET");
    init.add_option("--source", init_.source,
                    "The source that the ODD will name, such as tei:4.11.0")
        ->type_name("SOURCE");
  }

  void declare_build() {
    CLI::App& build = command(app_, "build", "Compile an ODD", [this](auto& console) {
      build_.request.sources = source_options();
      return run_build(build_, console);
    });
    BuildRequest& request = build_.request;
    build.add_option("FILE", request.odd, "The ODD")->required()->type_name("");
    build
        .add_option("--to", request.formats,
                    "Formats, with commas between: " + join(driver::format_names(), ", ") +
                        " (default: rng)")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("LIST");
    build
        .add_option("-o,--output", build_.folder,
                    "The folder to write to (default: the current one)")
        ->type_name("DIR");
    build
        .add_option("--name", request.stem,
                    "The stem of the file names (default: the schema's ident)")
        ->type_name("STEM");
    declare_odd_options(build, request.source, request.spec);
    declare_language(build, request.language);

    build.add_flag("--watch", build_.watches, "Build again whenever a file that was read changes");
    declare_warning_options(build, request.strict, request.disabled);
  }

  void declare_check() {
    CLI::App& check =
        command(app_, "check", "Find the faults of an ODD, and how it stands to its source",
                [this](auto& console) {
                  check_.request.sources = source_options();
                  if (!driver::is_dtd_project(check_.request.odd, check_.request.sources))
                    return run_check(check_, console);
                  if (app_.get_subcommand("check")->count("--source") > 0)
                    check_.selection.driver = check_.request.source;
                  return run_check_dtd(check_, console);
                });
    declare_inspection(check, check_.request);
    check.get_option("FILE")->required(false);
    declare_tag_sets(check, check_.selection);
    declare_extension_files(check, check_.selection);
    declare_warning_options(check, check_.request.strict, check_.request.disabled);
    declare_expectation(check, "STANDING", driver::standing_names(), check_.expected);
  }

  void declare_explain() {
    CLI::App& explain =
        command(app_, "explain", "Say what a schema allows of an element or an attribute, and why",
                [this](auto& console) {
                  explain_.request.sources = source_options();
                  return run_explain(explain_, console);
                });
    declare_inspection(explain, explain_.request);
    explain
        .add_option("NAME", explain_.query,
                    "p, p/@rend, p/hi, or a class, a macro, a datatype or a module")
        ->required()
        ->type_name("");
  }

  void declare_validate() {
    CLI::App& validate =
        command(app_, "validate", "Check documents against an ODD, RELAX NG, Schematron or a DTD",
                [this](auto& console) {
                  validate_.sources = source_options();
                  return run_validate(validate_, console);
                });
    validate.add_option("DOCUMENT", validate_.documents, "Files, and folders to search")
        ->required()
        ->type_name("");
    validate
        .add_option("--schema", validate_.schema,
                    "An ODD, a .rng, a .sch or a .dtd (default: what each document names)")
        ->type_name("FILE");
    declare_odd_options(validate, validate_.source, validate_.spec);
    validate
        .add_option("-j,--jobs", validate_.jobs,
                    "Documents to check at once (default: one for each core)")
        ->check(CLI::Range(1, 1024).description(""))
        ->type_name("N");
    validate
        .add_option("--max-errors", validate_.max_errors,
                    "Errors to show for each document; 0 for all (default: 1000)")
        ->check(CLI::Range(0, INT_MAX).description(""))
        ->type_name("N");
    validate.add_flag_callback(
        "--no-xinclude", [this] { validate_.xinclude = false; },
        "Check xi:include as an element like any other");
    validate.add_flag_callback(
        "--no-schematron", [this] { validate_.schematron = false; }, "Check only the grammar");
    validate
        .add_option("--phase", validate_.phase,
                    "The phase of Schematron, or #ALL (default: the schema's)")
        ->type_name("NAME");
  }

  void declare_diff() {
    CLI::App& diff =
        command(app_, "diff", "Compare two schemas as sets of documents", [this](auto& console) {
          DiffRequest& request = diff_.request;
          request.sources = source_options();
          for (auto* operand : {&request.before, &request.after}) {
            if (operand->spec.empty()) operand->spec = spec_of_both_;
          }
          return run_diff(diff_, console);
        });
    DiffRequest& request = diff_.request;
    diff.add_option("OLD", request.before.schema,
                    "An ODD, a .rng, or a whole source such as tei:4.11.0")
        ->required()
        ->type_name("");
    diff.add_option("NEW", request.after.schema, "The same")->required()->type_name("");
    diff.add_option("--witness", diff_.witness_folder, "Write only-old.xml and only-new.xml there")
        ->type_name("DIR");
    declare_expectation(diff, "VERDICT",
                        {"same", "narrower", "wider", "overlapping", "renamed", "undecided"},
                        diff_.expected);
    diff.add_flag("--full", request.lists_all,
                  "Cut no list of names short, and give the lines of sources too");
    declare_odd_options(diff, request.source, spec_of_both_);
    for (const auto& [age, operand] :
         {std::pair<std::string, DiffRequest::Operand*>("old", &request.before),
          {"new", &request.after}}) {
      diff.add_option("--" + age + "-source", operand->source,
                      "Build the " + age + " ODD on this, whatever source it names")
          ->type_name("SOURCE");
      diff.add_option("--" + age + "-spec", operand->spec, "--spec for the " + age + " ODD alone")
          ->type_name("IDENT");
    }
  }

  void declare_edit() {
    CLI::App& edit = command(app_, "edit", "Edit an ODD in the browser", [this](auto& console) {
      edit_.request.sources = source_options();
      return run_edit(edit_, console);
    });
    edit.add_option("FILE", edit_.request.odd, "The ODD (default: choose in the page)")
        ->type_name("");
    edit.add_option("--port", edit_.port, "On 127.0.0.1 (default: any that is free)")
        ->check(CLI::Range(0, 65535).description(""))
        ->type_name("N");
    edit.add_flag_callback(
        "--no-browser", [this] { edit_.opens_browser = false; }, "Only print the address");
    declare_odd_options(edit, edit_.request.source, edit_.request.spec);
  }

  void declare_flatten() {
    CLI::App& flatten = command(
        app_, "flatten", "Write a parameterised DTD as one resolved file", [this](auto& console) {
          flatten_.request.sources = source_options();
          flatten_.request.syntax = syntax_ == "sgml" ? dtd::Syntax::sgml : dtd::Syntax::xml;
          return run_flatten(flatten_, console);
        });
    declare_dtd_to_file(flatten, flatten_.request.file, flatten_.request.selection,
                        flatten_.output);
    flatten.add_option("--syntax", syntax_, "xml or sgml (default: xml)")
        ->check(CLI::IsMember({"xml", "sgml"}).description(""))
        ->type_name("SYNTAX");
  }

  void declare_import() {
    CLI::App& importer = command(app_, "import", "Make an ODD of a DTD", [this](auto& console) {
      import_.request.sources = source_options();
      import_.request.is_classic = kind_of_odd_ == "classic";
      return run_import(import_, console);
    });
    driver::ImportRequest& request = import_.request;
    declare_dtd_to_file(importer, request.file, request.selection, import_.output);
    importer.add_option("--to", kind_of_odd_, "odd for P5, or classic (default: odd)")
        ->check(CLI::IsMember({"odd", "classic"}).description(""))
        ->type_name("KIND");
    importer
        .add_option("--start", request.roots,
                    "The roots, with commas between (default: the DOCTYPE's, or a guess)")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("LIST");
  }

  void declare_migrate() {
    CLI::App& migrate = command(app_, "migrate", "Carry SGML documents and their DTDs over to XML",
                                [this](auto& console) {
                                  migrate_.sources = source_options();
                                  return run_migrate(migrate_, console);
                                });
    migrate.add_option("FILE", migrate_.files, "Documents, extension files, or a flat DTD")
        ->required()
        ->type_name("");
    migrate.add_option("-o,--output", migrate_.folder, "The folder to write to")
        ->required()
        ->type_name("DIR");
    migrate.add_flag("--dual", migrate_.is_dual, "Make extension files that serve SGML too");
    migrate.add_flag("--keep-entities", migrate_.keeps_entities,
                     "Keep &eacute; and the like by name");
    migrate.add_option("--original", migrate_.original, "Report how the DTD differs from this one")
        ->type_name("FILE");
    declare_tag_sets(migrate, migrate_.selection);
    declare_p4_source(migrate, migrate_.selection);
  }

  void declare_source() {
    CLI::App& source = *app_.add_subcommand("source", "Manage the cached copies of sources")
                            ->require_subcommand(1);
    const auto named = [&](const std::string& name, const std::string& description,
                           const Action& action) -> CLI::App& {
      CLI::App& made = command(source, name, description, action);
      made.add_option("NAME", source_name_, "tei:4.11.0, mei:5.0 or a URL")
          ->required()
          ->type_name("");
      return made;
    };
    command(source, "list", "List the copies",
            [this](auto& console) { return list_sources(source_options(), console); });
    named("add", "Keep a file as the copy of a source",
          [this](auto& console) {
            return add_source(source_name_, source_file_, source_options(), console);
          })
        .add_option("FILE", source_file_, "The file to copy")
        ->required()
        ->type_name("");
    named("fetch", "Download a source, even if there is a copy",
          [this](auto& console) { return fetch_source(source_name_, source_options(), console); });
    named("remove", "Remove a copy",
          [this](auto& console) { return remove_source(source_name_, source_options(), console); });
  }

  SourceOptions source_options() const {
    SourceOptions options = SourceOptions::from_environment();
    options.catalogs.insert(options.catalogs.begin(), catalogs_.begin(), catalogs_.end());
    options.offline = offline_;
    options.on_progress = Console::show_progress;
    return options;
  }

  Status show_help() const {
    std::cerr << app_.help();
    return wrong_call;
  }

  Diagnostic usage_error(const CLI::ParseError& error) const {
    const CLI::App* active = &app_;
    std::string call = "oddsmith";
    for (; !active->get_subcommands().empty(); call += " " + active->get_name())
      active = active->get_subcommands().front();
    Diagnostic result{.code = "usage",
                      .message = error.what(),
                      .hint = "see '" + call + " --help'",
                      .blame = Blame::environment};
    const auto unknown = app_.remaining(true);
    if (unknown.empty()) return result;
    std::vector<std::string> known;
    for (const CLI::Option* option : active->get_options()) known.push_back(option->get_name());
    for (const CLI::App* each : active->get_subcommands({})) known.push_back(each->get_name());
    result.message = "'" + call + "' does not take '" + unknown.front() + "'";
    result.hint = did_you_mean(unknown.front(), Words(known.begin(), known.end()), result.hint);
    return result;
  }

  CLI::App app_{"Oddsmith compiles ODD, the language that TEI and MEI schemas are written in.",
                "oddsmith"};
  Action action_;
  bool offline_ = false;
  std::vector<std::string> catalogs_;
  std::string message_format_ = "text";
  BuildCommand build_;
  CheckCommand check_;
  ExplainCommand explain_;
  FlattenCommand flatten_;
  std::string syntax_;
  ImportCommand import_;
  std::string kind_of_odd_;
  driver::MigrateRequest migrate_;
  DiffCommand diff_;
  std::string spec_of_both_;
  EditCommand edit_;
  InitCommand init_;
  ValidateRequest validate_;
  std::string source_name_;
  std::string source_file_;
};

}  // namespace
}  // namespace oddsmith::cli

int main(int argc, char** argv) {
  const oddsmith::cli::HugePageHeap heap;
  try {
    return oddsmith::cli::CommandLine().run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "oddsmith: error: " << error.what() << '\n';
    return oddsmith::cli::wrong_call;
  }
}
