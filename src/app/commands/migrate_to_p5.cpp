#include <fmt/core.h>

#include "app/commands/documents.hpp"
#include "app/commands/dtd_input.hpp"
#include "app/commands/load_schema.hpp"
#include "app/commands/migrate.hpp"
#include "app/commands/usage_error.hpp"
#include "app/commands/validate.hpp"
#include "core/base/uri.hpp"
#include "core/host/overlay_host.hpp"
#include "core/host/parallel.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/prolog.hpp"
#include "legacy/p5/conversion.hpp"
#include "legacy/p5/odd_plan.hpp"

namespace oddsmith::commands {
namespace {

constexpr const char* odd_name = "project.odd";

std::string describe_counts(const p5::Account::Counts& counts, std::string_view noun) {
  std::vector<std::string> parts{fmt::format("{} unchanged", counts.unchanged)};
  if (counts.converted > 0) parts.push_back(fmt::format("{} in another form", counts.converted));
  if (counts.dropped > 0)
    parts.push_back(fmt::format("{} left out as defaults or empty", counts.dropped));
  parts.push_back(counts.lost == 0 ? "none lost" : fmt::format("{} lost", counts.lost));
  return fmt::format("{}: {}", pluralize(counts.total(), noun), join(parts, ", "));
}

class MigrationToP5 {
 public:
  MigrationToP5(const MigrateRequest& request, Host& host, Diagnostics& diagnostics,
                LegacyResult& result)
      : request_(request),
        host_(host),
        diagnostics_(diagnostics),
        result_(result),
        options_(allowing_results(request)),
        resolver_(make_resolver(host_, {options_, request.selection.driver})),
        collection_(Path(resolver_.absolute_uri(request.folder)).normalized()) {}

  void run() {
    read_mapping();
    find_originals();
    if (originals_.empty() || !load_p5()) return;
    convert_all();
    gather_results();
    if (result_.files.empty()) return;
    if (write_odd()) check_results();
    for (const SourceLocation& line : mapping_.unused_lines())
      notes_.add(Code::needs_a_person, line,
                 "this line of the mapping fits nothing in the documents");
    result_.sections = report_sections(notes_);
    result_.inputs.insert(result_.inputs.end(), resolver_.paths().begin(), resolver_.paths().end());
    std::erase(result_.inputs, path_of(odd_name));
  }

 private:
  struct Original {
    Document document;
    std::string result_name;
    p5::Conversion conversion;
  };

  static SourceOptions allowing_results(const MigrateRequest& request) {
    SourceOptions options = request.sources;
    options.allowed.push_back((Path(request.folder) / odd_name).string());
    return options;
  }

  std::string path_of(const std::string& name) const {
    return (Path(request_.folder) / name).string();
  }

  void read_mapping() {
    if (!request_.mapping.empty()) {
      SourceText text =
          as_usage_error([&] { return resolver_.load({resolve_uri("", request_.mapping)}); });
      xml::decode_undeclared(text);
      mapping_.read(arena_.save(std::move(text)));
    }
    mapping_.read(arena_.save({"the built-in mapping", "", std::string(p5::built_in_mapping)}));
  }

  /// Such a file has no result, and so must not take the name of one.
  bool is_p5(const std::string& path) try {
    const auto root = xml::read_prolog(path, resolver_).root;
    return root && root->ns == ns::tei;
  } catch (const DiagnosticError&) {
    return false;
  }

  void find_originals() {
    for (Document& each : find_inputs(request_, resolver_, diagnostics_)) {
      result_.inputs.push_back(each.path);
      std::string name =
          is_p5(each.path) ? "" : collection_.add_document(resolver_.absolute_uri(each.path));
      originals_.push_back({std::move(each), std::move(name)});
    }
  }

  std::unique_ptr<validation::LoadedSchema> load(const std::string& uri) {
    Diagnostics found;
    auto loaded = as_usage_error([&] {
      return load_schema(uri,
                         {.documentation = compile::Documentation::descriptions_only,
                          .without_schema_spec = compile::WithoutSchemaSpec::take_specs_with_roots},
                         resolver_, found);
    });
    for (Diagnostic& each : found.sorted()) {
      if (each.severity == Severity::error) result_.diagnostics.push_back(std::move(each));
    }
    return loaded;
  }

  std::unique_ptr<validation::LoadedSchema> compile_odd(std::string text) {
    host_.set_unsaved(path_of(odd_name), std::move(text));
    return load(path_of(odd_name));
  }

  bool load_p5() {
    plan_.source = "tei:" + request_.release;
    plan_.project_namespace = request_.project_namespace;
    const auto whole = load(plan_.source);
    if (!whole) return false;
    const SpecTable& specs = whole->odd()->specs;
    mapping_.require_known_names(specs.idents(SpecKind::element),
                                 specs.idents(SpecKind::model_class));
    p5_ = compile_odd(p5::probing_odd(*whole->odd(), plan_.source));
    return p5_ != nullptr;
  }

  void convert(const std::vector<Original*>& batch) {
    const p5::Settings settings{
        mapping_,
        *p5_,
        collection_,
        request_.project_namespace,
        {request_.encoding, request_.keeps_going, request_.selection.driver}};
    const auto make_worker = [&] {
      return [&, converter = std::make_shared<p5::Converter>(settings)](std::size_t task) {
        const std::string& path = batch[task]->document.path;
        resolve::Resolver resolver = resolver_;
        try {
          resolver.add_sibling_catalog(path);
        } catch (const DiagnosticError& error) {
          return p5::Conversion{.diagnostics = {error.diagnostic()}};
        }
        return converter->convert(resolve_uri("", path), resolver);
      };
    };
    parallel_map_ordered(batch.size(), thread_count_for(request_.jobs, host_), make_worker,
                         [&](std::size_t task, p5::Conversion conversion) {
                           batch[task]->conversion = std::move(conversion);
                           request_.on_progress("converted", task + 1, batch.size());
                         });
  }

  /// A file that a document takes in as an entity is no document of its own.
  void leave_out_parts() {
    std::set<Path> parts;
    for (const Original& each : originals_) {
      for (const std::string& part : each.conversion.parts)
        parts.insert(Path(resolver_.absolute_uri(part)).normalized());
      result_.inputs.insert(result_.inputs.end(), each.conversion.parts.begin(),
                            each.conversion.parts.end());
    }
    std::erase_if(originals_, [&](const Original& each) {
      return parts.contains(Path(resolver_.absolute_uri(each.document.path)).normalized());
    });
  }

  /// Only a document that points into another is converted twice.
  void convert_all() {
    std::vector<Original*> batch;
    batch.reserve(originals_.size());
    for (Original& each : originals_) batch.push_back(&each);
    convert(batch);
    leave_out_parts();
    for (const Original& each : originals_)
      collection_.add_ids(each.result_name, each.conversion.ids);
    batch.clear();
    for (Original& each : originals_) {
      const std::set<std::string>& missing = each.conversion.missing_ids;
      if (std::any_of(missing.begin(), missing.end(),
                      [&](const std::string& id) { return !collection_.find(id).empty(); }))
        batch.push_back(&each);
    }
    if (!batch.empty()) convert(batch);
  }

  /// A folder may hold other files too, and that is no error.
  void note_failure(Original& original) {
    std::vector<Diagnostic>& errors = original.conversion.diagnostics;
    const bool is_stranger = !original.document.is_named && errors.size() == 1 &&
                             errors.front().code == name_of(Code::not_p4);
    const std::string& path = original.document.path;
    if (is_stranger) {
      notes_.add(Code::needs_a_person, {}, "a file that is not TEI P3 or P4 is left out", path);
      errors.front().severity = Severity::warning;
    } else {
      notes_.add(Code::needs_a_person, {}, path + " is not converted, because of its errors");
    }
  }

  void gather_results() {
    p5::Account account;
    for (Original& each : originals_) {
      p5::Conversion& conversion = each.conversion;
      if (!conversion.xml) note_failure(each);
      for (Diagnostic& diagnostic : conversion.diagnostics) {
        if (diagnostic.place.file.empty()) diagnostic.place.file = each.document.path;
        result_.diagnostics.push_back(std::move(diagnostic));
      }
      if (!conversion.xml) continue;
      if (each.result_name != Path(each.document.path).stem() + ".xml")
        notes_.add(Code::edit, {},
                   fmt::format("{} is written as {}, since another has its name",
                               each.document.path, each.result_name));
      notes_.append(conversion.notes);
      account += conversion.account;
      plan_.usage.add(std::move(conversion.usage));
      result_.files.push_back({each.result_name, std::move(*conversion.xml)});
    }
    for (const auto& [counts, noun] : {std::pair{account.texts, "text node"},
                                       {account.values, "attribute value"},
                                       {account.comments, "comment"},
                                       {account.instructions, "instruction"}}) {
      if (counts.total() > 0) notes_.add(Code::checked, {}, describe_counts(counts, noun));
    }
  }

  bool write_odd() {
    p5::SchemaMatcher p5(*p5_);
    p5::choose_modules_and_classes(plan_, mapping_, p5);
    const auto draft = compile_odd(p5::write_odd(plan_, p5));
    if (draft) {
      p5::SchemaMatcher matcher(*draft);
      p5::allow_further_children(plan_, matcher, notes_);
    }
    p5::describe(plan_, notes_);
    result_.files.push_back({odd_name, p5::write_odd(plan_, p5)});
    return draft != nullptr;
  }

  void note_finding(const Diagnostic& finding) {
    if (finding.severity == Severity::note) return;
    notes_.add_at(Code::needs_a_person, finding.place, "in the result: " + finding.message);
    if (finding.severity == Severity::error) result_.diagnostics.push_back(finding);
  }

  /// This is what `validate` does, on the files as they will be written.
  void check_results() {
    ValidateRequest check{.schema = path_of(odd_name),
                          .jobs = request_.jobs,
                          .max_errors = 0,
                          .xinclude = false,
                          .sources = options_};
    for (const OutputFile& file : result_.files) {
      host_.set_unsaved(path_of(file.name), file.bytes);
      check.sources.allowed.push_back(path_of(file.name));
      if (file.name != odd_name) check.documents.push_back(path_of(file.name));
    }
    std::size_t valid = 0;
    const auto on_document = [&](const DocumentResult& each, std::size_t number,
                                 std::size_t count) {
      for (const Diagnostic& finding : each.diagnostics) note_finding(finding);
      valid += each.errors == 0 ? 1 : 0;
      request_.on_progress("checked", number, count);
    };
    validate(check, {[&](const Diagnostic& each) { note_finding(each); }, on_document}, host_);
    notes_.add(Code::checked, {},
               fmt::format("{} of {} valid against {}, with its constraints", valid,
                           pluralize(check.documents.size(), "result"), odd_name));
    notes_.add(
        Code::checked, {},
        p5::is_conformant(plan_)
            ? fmt::format("{} does not loosen TEI {}", odd_name, request_.release)
            : fmt::format("{} loosens TEI {}, at the places above", odd_name, request_.release));
  }

  const MigrateRequest& request_;
  OverlayHost host_;
  Diagnostics& diagnostics_;
  LegacyResult& result_;
  SourceOptions options_;
  resolve::Resolver resolver_;
  xml::Arena arena_;
  p5::Mapping mapping_;
  p5::Collection collection_;
  std::vector<Original> originals_;
  std::unique_ptr<validation::LoadedSchema> p5_;
  p5::OddPlan plan_;
  migrate::MigrationReport notes_;
};

}  // namespace

LegacyResult migrate_to_p5(const MigrateRequest& request, Host& host) {
  LegacyResult result;
  Diagnostics diagnostics;
  try {
    MigrationToP5(request, host, diagnostics, result).run();
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
    result.files.clear();
  }
  const std::vector<Diagnostic> general = diagnostics.sorted();
  result.diagnostics.insert(result.diagnostics.begin(), general.begin(), general.end());
  return result;
}

}  // namespace oddsmith::commands
