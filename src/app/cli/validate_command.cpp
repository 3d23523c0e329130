#include <chrono>
#include <climits>

#include "analysis/validation/xml_model.hpp"
#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/cli/project_options.hpp"
#include "app/cli/svrl_folder.hpp"
#include "app/cli/validation_summary.hpp"
#include "app/cli/watch.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/validate.hpp"
#include "app/project/project_documents.hpp"
#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"

namespace oddsmith::cli {
namespace {

struct ValidateCommand {
  ValidateRequest request{.source = ""};
  bool watches = false;
  std::string svrl_folder;
};

ExitCode validate_and_report(ValidateRequest request, const std::string& svrl_folder,
                             const commands::ProjectDocuments& project, const Context& context,
                             Host& inputs) {
  const Console& console = context.console;
  std::optional<SvrlFolder> svrl;
  request.svrl = !svrl_folder.empty();
  if (request.svrl)
    svrl.emplace(svrl_folder,
                 request.documents.empty() && project.assigned
                     ? commands::paths_of(*project.assigned)
                     : request.documents,
                 context);
  using Clock = std::chrono::steady_clock;
  ExitCode status = ok;
  ValidationSummary summary;
  Repeats repeats;
  Unchecked unchecked;
  auto last_shown = Clock::now();
  const auto report = [&](const std::vector<Diagnostic>& diagnostics, const Console& where) {
    if (diagnostics.empty()) return;
    console.show_status("");
    status = std::max(status,
                      where.report_part(diagnostics, request.max_errors == 0 ? nullptr : &repeats));
  };
  const auto on_document = [&](const DocumentResult& result, std::size_t number,
                               std::size_t count) {
    report(result.diagnostics, console.about(result.path));
    summary.add(result);
    if (svrl) svrl->write(result);
    if (Clock::now() - last_shown < std::chrono::milliseconds(100)) return;
    last_shown = Clock::now();
    console.show_status(progress_bar("checked", number, count));
  };
  commands::validate(project::with_default_source(request),
                     {[&](const Diagnostic& diagnostic) { report({diagnostic}, console); },
                      on_document, [&](const Unchecked& counts) { unchecked = counts; }},
                     inputs, project);
  console.show_status("");
  console.report(repeats.rest());
  if (!console.is_json()) console.write_error(summary.counts_by_code());
  if (!summary.is_empty()) console.print_total(summary.closing_line(unchecked));
  return status;
}

ExitCode validate_project(const ValidateCommand& command, const Context& context, Host& inputs) {
  const ValidateRequest& call = command.request;
  const auto project = open_project("DOCUMENT", context, inputs);
  if (!project) return usage;
  const ValidateRequest request = project::with_settings(call, *project);
  const resolve::ConfinedHost files(inputs, context.sources.roots);
  Diagnostics diagnostics;
  std::vector<commands::Document> documents = project::documents_of(*project, files, diagnostics);
  if (documents.empty())
    diagnostics.add({Code::bad_project, project->start(), "the project has no documents",
                     R"(name them below a line [[schema]], as in documents = ["texts/**/*.xml"])"});
  for (const project::SchemaEntry& entry : project->schemas) {
    for (const project::Setting& file : call.schema.empty() ? entry.files : project::Settings())
      project::check_exists(file, files, diagnostics);
  }
  const ExitCode status =
      report_project_faults(diagnostics, context.console, {request.strict, request.disabled});
  if (diagnostics.error_count() > 0) return status;
  return std::max(status, validate_and_report(request, command.svrl_folder, {std::move(documents)},
                                              context, inputs));
}

bool lacks_schema(const commands::Document& document, resolve::Resolver& resolver) try {
  if (!resolver.files().status(document.path).is_regular()) return false;
  const xml::Prolog prolog = xml::read_prolog(document.path, resolver);
  const std::vector<validation::SchemaAssociation> models =
      validation::read_xml_models(prolog, true).usable;
  if (!models.empty()) {
    return std::any_of(
        models.begin(), models.end(), [&](const validation::SchemaAssociation& each) {
          return scheme_of(each.uri).empty() &&
                 !find_existing_variant(resolver.locate({each.uri}), resolver.files());
        });
  }
  if (!prolog.doctype) return !prolog.has_doctype();
  // A DOCTYPE that only declares entities is no schema.
  return !prolog.doctype->names_dtd &&
         ascii_upper(xml::decode_leniently(resolver.load({document.path}).bytes))
                 .find("<!ELEMENT") == std::string::npos;
} catch (const DiagnosticError&) {
  return false;
}

/// Whatever is wrong with the project is told when it is used as a whole.
std::vector<std::string> paths_in_project(const std::string& project_file,
                                          const resolve::ConfinedHost& files) {
  Diagnostics ignored;
  const auto project = project::read_project(project_file, files, ignored);
  return project ? commands::paths_of(project::documents_of(*project, files, ignored))
                 : std::vector<std::string>();
}

/// A call that works with no project file means the same with one. So the project's schemas and
/// settings apply only if a document would otherwise have no schema.
ExitCode validate_named(const ValidateCommand& command, const Context& context, Host& inputs) {
  const ValidateRequest& call = command.request;
  const resolve::ConfinedHost files(inputs, context.sources.roots);
  const std::optional<std::string> project_file = project::find_project_file(files);
  if (!project_file) return validate_and_report(call, command.svrl_folder, {}, context, inputs);
  const auto find_others = [&] { return paths_in_project(*project_file, files); };

  auto resolver = commands::make_resolver(
      inputs, {.sources = call.sources, .downloads = commands::Downloads::forbidden});
  Diagnostics diagnostics;
  std::vector<commands::Document> documents;
  if (call.schema.empty())
    documents = commands::find_documents(call.documents, "", resolver.files(), diagnostics);
  if (std::none_of(documents.begin(), documents.end(),
                   [&](const commands::Document& each) { return lacks_schema(each, resolver); }))
    return validate_and_report(call, command.svrl_folder, {.find_others = find_others}, context,
                               inputs);

  const auto project = open_project("DOCUMENT", context, inputs);
  if (!project) return usage;
  const ExitCode status = context.console.report(diagnostics.sorted());
  project::assign_schemas(documents, project::documents_of(*project, files, diagnostics), inputs);
  return std::max(status,
                  validate_and_report(project::with_settings(call, *project), command.svrl_folder,
                                      {std::move(documents), find_others}, context, inputs));
}

ExitCode run_validate(const ValidateCommand& command, const Context& context) {
  const ValidateRequest& request = command.request;
  if (command.watches && contains(request.documents, "-"))
    throw DiagnosticError(Code::usage, "standard input cannot be watched");
  if (!command.svrl_folder.empty() && !request.schematron)
    throw DiagnosticError(Code::usage, "--no-schematron leaves nothing for --svrl to report");
  const auto work = [&](Host& inputs) {
    return request.documents.empty() ? validate_project(command, context, inputs)
                                     : validate_named(command, context, inputs);
  };
  return command.watches ? run_on_change(work, context) : work(context.host);
}

}  // namespace

Command validate_command() {
  const auto values = std::make_shared<ValidateCommand>();
  ValidateRequest* request = &values->request;
  return {"validate",
          "Check documents against an ODD, RELAX NG, Schematron or a DTD",
          {{"DOCUMENT", "FILE", "Files, and folders to search (default: those of oddsmith.toml)",
            &request->documents},
           {"--schema", "FILE",
            "An ODD, a .rng, a .rnc, a .sch or a .dtd (default: what each document names)",
            &request->schema},
           source_option(request->source),
           spec_option(request->spec),
           jobs_option(request->jobs),
           {"--max-errors", "N", "Errors to show for each document; 0 for all (default: 1000)",
            Number{[request](int count) { request->max_errors = static_cast<std::size_t>(count); },
                   0, INT_MAX}},
           {"--no-xinclude", "", "Check xi:include as an element like any other",
            Switch{&request->xinclude, false}},
           {"--no-schematron", "", "Check only the grammar: no constraints, and no pointers",
            Switch{&request->schematron, false}},
           {"--phase", "NAME", "The phase of Schematron, or #ALL (default: the schema's)",
            &request->phase},
           {"--svrl", "DIR", "Also write the findings of Schematron to this folder, as SVRL",
            &values->svrl_folder},
           strict_option(request->strict),
           disable_option(request->disabled),
           watch_option(values->watches)},
          [values](const Context& context) {
            values->request.sources = context.sources;
            return run_validate(*values, context);
          },
          {{"Check a folder against an ODD", "oddsmith validate --schema novels.odd texts/"},
           {"Check it against what each document names", "oddsmith validate texts/"}}};
}

}  // namespace oddsmith::cli
