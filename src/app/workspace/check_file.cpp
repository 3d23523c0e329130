#include "app/workspace/check_file.hpp"

#include <fmt/core.h>

#include "app/commands/document_checker.hpp"
#include "app/commands/legacy.hpp"
#include "app/project/project.hpp"
#include "legacy/sgml/input_detection.hpp"

namespace oddsmith::workspace {
namespace {

/// These take part in the checks of other files, but are not XML themselves.
bool is_other_syntax(const std::string& path) {
  return is_one_of(".rnc .toml", ascii_lower(Path(path).extension())) ||
         sgml::is_named_as_dtd(path);
}

class FileChecker {
 public:
  FileChecker(const std::string& path, Workspace& workspace)
      : path_(path), workspace_(workspace), project_(workspace.project_of(path)) {}

  FileCheck check(Dependencies& dependencies, const std::function<void(FileCheck)>& on_interim) && {
    dependencies.open(path_);
    result_.is_odd = workspace_.is_odd(path_);
    const ide::Check run = [&](Host& host) {
      return result_.is_odd ? check_odd(host) : validate(host);
    };
    const auto tell = [&](const std::vector<ide::Finding>& findings) {
      FileCheck interim = result_;
      interim.findings = findings;
      on_interim(std::move(interim));
    };
    if (!is_other_syntax(path_))
      result_.findings = ide::check_past_faults(
          run, dependencies, [&](const auto& name) { return repair(name); }, tell);
    for (const Diagnostic& each : project_.faults()) add_with_policy(each);
    for (const Diagnostic& each : notes_) add_with_policy(each);
    project_.add_schema_dependencies(dependencies);
    return std::move(result_);
  }

 private:
  std::optional<ide::RepairedFile> repair(const std::string& name) {
    const std::string path = workspace_.find_file(name);
    if (path.empty() || sgml::is_named_as_sgml(path) || is_other_syntax(path)) return std::nullopt;
    const auto file = workspace_.read(path);
    const auto document = workspace_.open(path);
    if (!file || !document) return std::nullopt;
    const IncludeGraph::Includer* includer = workspace_.graph().includer_of(path);
    const bool is_entity = includer != nullptr && includer->kind == Include::Kind::entity;
    using Unit = ide::Repair::Unit;
    return ide::RepairedFile{file, {document->tree(), is_entity ? Unit::entity : Unit::document}};
  }

  std::vector<Diagnostic> check_odd(Host& host) {
    const commands::InspectRequest request = project_.request_for_odd(path_);
    return commands::is_dtd_project(path_, request.sources, host)
               ? commands::check_dtd(request, {}, host).diagnostics
               : commands::check(request, host).diagnostics;
  }

  /// A pointer may lead into a document of the project that includes this one.
  std::vector<std::string> includers_in_project() {
    std::vector<std::string> paths = workspace_.graph().includers();
    std::erase_if(paths, [&](auto& each) { return project_.assigned_schemas(each).empty(); });
    return paths;
  }

  std::vector<Diagnostic> validate(Host& host) {
    const ValidateRequest& request = project_.request();
    auto resolver = commands::make_resolver(
        host, {request.sources, request.source, {}, commands::Downloads::forbidden});
    pointers::TargetFiles targets;
    pointers::Inclusions inclusions(
        {path_}, [&] { return includers_in_project(); }, targets);
    xpath::DocumentPool pool;
    commands::DocumentCheck checked =
        commands::DocumentChecker(request, host, resolver, project_.cache_for(path_),
                                  {targets, inclusions}, pool)
            .check({path_, true, project_.assigned_schemas(path_)});
    describe_schemas(checked);
    // The project keeps it, for when the user breaks the ODD.
    if (!checked.schemas.empty()) project_.grammar_of(path_);
    std::vector<Diagnostic>& diagnostics = checked.result.diagnostics;
    if (!diagnostics.empty() && has_code(diagnostics.back(), Code::no_schema)) {
      explain_lack_of_schema(diagnostics.back(), resolver);
      for (Diagnostic& each :
           validation::validate_document(path_, nullptr, resolver, {request.max_errors})
               .diagnostics)
        diagnostics.push_back(std::move(each));
    }
    return std::move(diagnostics);
  }

  void describe_schemas(commands::DocumentCheck& checked) {
    notes_.clear();
    result_.schemas.clear();
    for (const commands::SchemaCacheEntry* schema : checked.schemas) {
      if (!contains(result_.schemas, schema->uri)) result_.schemas.push_back(schema->uri);
      notes_.insert(notes_.end(), schema->messages.begin(), schema->messages.end());
      if (!schema->is_ok) relate_to_faults(*schema, checked.result.diagnostics);
    }
    result_.has_dtd = result_.schemas.empty() && project_.has_dtd(path_);
    if (!checked.unfollowed) return;
    for (const auto& [path, cause] : checked.unfollowed->unreadable_files)
      notes_.push_back(
          to_diagnostic({Code::pointers_not_followed,
                         {},
                         fmt::format("pointers into '{}' are not checked: {}", path, cause)},
                        {path_}));
  }

  static void relate_to_faults(const commands::SchemaCacheEntry& schema,
                               std::vector<Diagnostic>& diagnostics) {
    const auto summary = std::find_if(diagnostics.begin(), diagnostics.end(), [](auto& each) {
      return has_code(each, Code::bad_schema) && each.related.empty();
    });
    if (summary == diagnostics.end()) return;
    for (const Diagnostic& each : schema.messages) {
      if (each.severity == Severity::error) summary->related.push_back({each.place, each.message});
    }
  }

  /// An editor has all kinds of XML open, and only TEI and MEI can be expected to have a schema.
  void explain_lack_of_schema(Diagnostic& diagnostic, xml::ResourceLoader& loader) const {
    const auto root = xml::read_prolog(path_, loader).root;
    if (!root || (root->ns != ns::tei && root->ns != ns::mei)) diagnostic.severity = Severity::note;
    diagnostic.hint =
        fmt::format(R"(name its folder in {}, or put <?xml-model href="my.odd"?> before the root)",
                    project::file_name);
    for (const Diagnostic& each : project_.faults()) {
      if (each.severity != Severity::error) continue;
      diagnostic.hint = fmt::format("{} has errors; correct those first", project::file_name);
      diagnostic.related.push_back({each.place, each.message});
    }
  }

  void add_with_policy(Diagnostic diagnostic) {
    const WarningPolicy policy{project_.request().strict, project_.request().disabled};
    const auto severity = policy.severity_of(diagnostic.severity, diagnostic.code);
    if (!severity) return;
    diagnostic.severity = *severity;
    result_.findings.push_back({std::move(diagnostic)});
  }

  const std::string& path_;
  Workspace& workspace_;
  ProjectState& project_;
  FileCheck result_;
  std::vector<Diagnostic> notes_;
};

}  // namespace

FileCheck check_file(const std::string& path, Workspace& workspace, Dependencies& dependencies,
                     const std::function<void(FileCheck)>& on_interim) try {
  return FileChecker(path, workspace).check(dependencies, on_interim);
} catch (const DiagnosticError& error) {
  return {{{error.diagnostic()}}};
}

}  // namespace oddsmith::workspace
