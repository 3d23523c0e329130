#include "app/commands/infer.hpp"

#include <fmt/core.h>

#include "analysis/inference/plan.hpp"
#include "analysis/pointers/inclusions.hpp"
#include "analysis/validation/document.hpp"
#include "app/commands/documents.hpp"
#include "app/commands/load_schema.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/usage_error.hpp"
#include "core/base/uri.hpp"
#include "core/host/overlay_host.hpp"
#include "core/host/parallel.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/prolog.hpp"

namespace oddsmith::commands {
namespace {

using validation::LoadedSchema;

/// An ODD for standard output is taken to lie in the current folder.
std::string path_of_result(const std::string& output) {
  return output.empty() || output == "-" || output.starts_with("/dev/") ? "<inferred>" : output;
}

SourceOptions allowing_own_files(const InferRequest& request) {
  SourceOptions options = request.sources;
  options.allowed.insert(options.allowed.end(),
                         {path_of_result(request.output), std::string(standard_input)});
  return options;
}

class Inference {
 public:
  Inference(const InferRequest& request, Host& host, InferResult& result)
      : request_(request),
        result_(result),
        host_(host),
        resolver_(make_resolver(host_, {allowing_own_files(request), request.source})) {}

  void run() {
    find_whole_documents();
    if (has_errors()) return;
    source_ = choose_source();
    const auto base = load(request_.base.empty() ? source_ : resolve_uri("", request_.base));
    if (!base) return;
    result_.inputs.insert(result_.inputs.end(), resolver_.paths().begin(), resolver_.paths().end());
    require_free_output();
    if (base->odd() == nullptr)
      throw DiagnosticError(Code::usage, "only an ODD or a source of specs can be selected from",
                            {}, Blame::environment);

    const inference::Vocabulary vocabulary(*base);
    inference::CorpusUsage usage = count_usage(vocabulary);
    if (has_errors()) return;
    inference::Plan plan = start_plan(usage, vocabulary);
    inference::declare_unknown_names(usage, vocabulary, plan, result_.diagnostics);
    inference::add_required_elements(usage, vocabulary, plan);
    inference::select_used_specs(usage, vocabulary, plan);
    const auto draft = compile_plan(plan);
    if (!draft) return;
    inference::restrict_attributes(usage, inference::Vocabulary(*draft), plan);
    const auto inferred = compile_plan(plan);
    if (!inferred) return;

    prove(*base, *inferred);
    if (!has_errors()) result_.odd = inference::write_odd(plan);
  }

 private:
  bool has_errors() const {
    return std::any_of(result_.diagnostics.begin(), result_.diagnostics.end(),
                       [](const Diagnostic& each) { return each.severity == Severity::error; });
  }

  /// The drafts of the ODD are about to hide the file that is in its place.
  void require_free_output() const {
    for (const std::string& input : result_.inputs) {
      if (is_same_file(host_, input, output_))
        throw DiagnosticError(
            Code::usage, fmt::format("the output would overwrite '{}', which is an input", input),
            "choose another file with -o", Blame::environment);
    }
  }

  resolve::Resolver resolver_for_documents() const {
    resolve::Resolver resolver = resolver_;
    resolver.forbid_downloads();
    return resolver;
  }

  /// A part is counted where it is included. A pipe is kept, since each document is read again.
  void find_whole_documents() {
    Diagnostics diagnostics;
    documents_ = find_documents(request_.documents, request_.base, resolver_.files(), diagnostics);
    result_.diagnostics = diagnostics.sorted();
    std::erase_if(documents_, [&](const Document& each) {
      return !each.is_named && is_same_file(host_, each.path, output_);
    });
    result_.inputs = paths_of(documents_);
    for (const std::string& path : result_.inputs) {
      if (path == standard_input) {
        host_.set_unsaved(path, host_.read_standard_input());
      } else if (resolver_.files().status(path).kind == FileStatus::Kind::other) {
        host_.set_unsaved(path, host_.read(path));
      }
    }
    resolve::Resolver resolver = resolver_for_documents();
    pointers::TargetFiles targets;
    pointers::Inclusions inclusions(result_.inputs, nullptr, targets);
    std::erase_if(documents_,
                  [&](const Document& each) { return inclusions.is_covered(each.path, resolver); });
  }

  /// The first document of the TEI or of MEI says whose release is meant.
  std::string choose_source() {
    const std::string release = request_.source.empty() ? "current" : request_.source;
    if (!resolve::is_release(release)) return resolve_uri("", release);
    for (const Document& each : documents_) {
      const auto root = xml::read_prolog(each.path, resolver_).root;
      if (root && root->ns == ns::mei) return "mei:" + release;
      if (root && root->ns == ns::tei) break;
    }
    return "tei:" + release;
  }

  std::unique_ptr<LoadedSchema> load(const std::string& uri) {
    Diagnostics diagnostics;
    auto loaded = as_usage_error([&] {
      return load_schema(uri,
                         {.default_source = source_,
                          .documentation = compile::Documentation::descriptions_only,
                          .without_schema_spec = compile::WithoutSchemaSpec::take_specs_with_roots},
                         resolver_, diagnostics);
    });
    for (Diagnostic& each : diagnostics.sorted()) {
      if (each.severity == Severity::error) result_.diagnostics.push_back(std::move(each));
    }

    return loaded;
  }

  std::unique_ptr<LoadedSchema> compile_plan(const inference::Plan& plan) {
    host_.set_unsaved(output_, inference::write_odd(plan));
    return load(output_);
  }

  /// Returns whether a file is a document of this vocabulary at all.
  bool is_wanted(const Document& document, const inference::CorpusUsage& usage,
                 const inference::Vocabulary& vocabulary) {
    if (!document.is_named && usage.elements.contains({std::string(ns::tei), "schemaSpec"}))
      return false;
    if (!usage.roots.empty() && vocabulary.find(*usage.roots.begin()) != nullptr) return true;
    result_.diagnostics.push_back(
        to_diagnostic({Code::not_in_source,
                       {},
                       "this file is left out, since the source does not have its root",
                       "check the name and the namespace of the root"},
                      {document.path}));
    return false;
  }

  inference::CorpusUsage count_usage(const inference::Vocabulary& vocabulary) {
    using Reading = std::variant<inference::CorpusUsage, Diagnostic>;
    inference::CorpusUsage sum;
    std::vector<Document> wanted;
    const auto make_worker = [&] {
      return [&, resolver = resolver_for_documents()](std::size_t task) mutable -> Reading {
        try {
          return inference::read_usage(documents_[task].path, vocabulary, request_.max_values,
                                       resolver);
        } catch (const DiagnosticError& error) {
          return error.diagnostic();
        }
      };
    };
    parallel_map_ordered(documents_.size(), thread_count_for(request_.jobs, host_), make_worker,
                         [&](std::size_t task, Reading reading) {
                           if (auto* error = std::get_if<Diagnostic>(&reading)) {
                             if (error->place.file.empty())
                               error->place.file = documents_[task].path;
                             result_.diagnostics.push_back(std::move(*error));
                           } else if (const auto& usage = std::get<inference::CorpusUsage>(reading);
                                      is_wanted(documents_[task], usage, vocabulary)) {
                             sum.add(usage, request_.max_values);
                             wanted.push_back(documents_[task]);
                           }
                         });
    documents_ = std::move(wanted);
    if (documents_.empty() && !has_errors())
      throw DiagnosticError(Code::not_inferred, "no document has a root that the source knows",
                            "name another source with --source, or your ODD with --base");
    return sum;
  }

  inference::Plan start_plan(const inference::CorpusUsage& usage,
                             const inference::Vocabulary& vocabulary) const {
    const std::string stem = Path(output_).stem();
    inference::Plan plan{.ident = xml::is_ncname(stem) ? stem : "inferred",
                         .source = source_attribute(),
                         .documents = usage.documents};
    if (const std::string_view uri = vocabulary.odd().settings.default_namespace(); uri != ns::tei)
      plan.ns = uri;
    for (const inference::ExpandedName& root : usage.roots) {
      // A whole source has no say on roots, but an ODD that is tightened does.
      if (request_.base.empty() || vocabulary.is_root(root))
        plan.roots.emplace_back(vocabulary.find(root)->spec->key);
    }
    if (plan.roots.empty())
      throw DiagnosticError(Code::not_inferred,
                            fmt::format("no document has a root that '{}' allows", request_.base));
    return plan;
  }

  std::string source_attribute() const {
    std::string uri = request_.base.empty() ? source_ : resolve_uri("", request_.base);
    if (request_.base.empty() && request_.source.empty() && uri == resolve::default_source)
      return {};
    if (!scheme_of(uri).empty()) return uri;
    const std::string here = host_.current_folder();
    const Path path =
        Path(absolute_path(here, uri)).relative_to(Path(absolute_path(here, output_)).parent());
    return path_to_uri(path.string());
  }

  /// The constraints are a part of those that there were, so only the grammar can be stricter.
  void prove(const LoadedSchema& base, const LoadedSchema& inferred) {
    struct Verdict {
      std::vector<Diagnostic> errors;
      bool was_valid = true;
    };
    const auto make_worker = [&] {
      return [&, resolver = resolver_for_documents(),
              before = std::make_shared<validation::ValidatorState>(base),
              after = std::make_shared<validation::ValidatorState>(inferred)](
                 std::size_t task) mutable {
        const auto validate = [&](validation::ValidatorState& state) {
          return validation::validate_document(documents_[task].path, &state, resolver,
                                               {.max_errors = 1});
        };
        validation::DocumentReport report = validate(*after);
        return report.errors == 0
                   ? Verdict{}
                   : Verdict{std::move(report.diagnostics), validate(*before).errors == 0};
      };
    };
    std::vector<std::string> still_invalid;
    parallel_map_ordered(
        documents_.size(), thread_count_for(request_.jobs, host_), make_worker,
        [&](std::size_t task, const Verdict& verdict) {
          const auto error =
              std::find_if(verdict.errors.begin(), verdict.errors.end(),
                           [](const Diagnostic& each) { return each.severity == Severity::error; });
          if (!verdict.was_valid) {
            still_invalid.push_back(documents_[task].path);
          } else if (error != verdict.errors.end()) {
            result_.diagnostics.push_back(to_diagnostic(
                {Code::not_inferred,
                 {},
                 "the inferred ODD would make this document invalid: " + error->message},
                error->place));
          }
        });
    if (!still_invalid.empty())
      result_.diagnostics.push_back(to_diagnostic(
          {Code::still_invalid,
           {},
           fmt::format("not valid before, and not valid now: {}",
                       quoted_list({still_invalid.begin(), still_invalid.end()}, "and")),
           "'oddsmith validate' shows the errors"}));
  }

  const InferRequest& request_;
  InferResult& result_;
  OverlayHost host_;
  resolve::Resolver resolver_;
  std::string output_ = path_of_result(request_.output);
  std::string source_;
  std::vector<Document> documents_;
};

}  // namespace

InferResult infer(const InferRequest& request, Host& host) {
  InferResult result;
  try {
    Inference(request, host, result).run();
  } catch (const DiagnosticError& error) {
    result.diagnostics.push_back(error.diagnostic());
  }
  return result;
}

}  // namespace oddsmith::commands
