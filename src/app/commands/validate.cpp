#include "app/commands/validate.hpp"

#include <fmt/core.h>

#include "app/commands/document_checker.hpp"
#include "app/commands/documents.hpp"
#include "app/commands/included_files.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"
#include "core/host/parallel.hpp"

namespace oddsmith::commands {
namespace {

/// Tells the listener of each schema once, before the first document that uses it.
class ResultReporter {
 public:
  ResultReporter(const ValidateListener& listener, WarningPolicy warnings)
      : listener_(listener), warnings_(std::move(warnings)) {}

  bool is_all_valid() const { return is_all_valid_; }

  void report(Diagnostic diagnostic) {
    const auto severity = warnings_.severity_of(diagnostic.severity, diagnostic.code);
    if (!severity) return;
    diagnostic.severity = *severity;
    is_all_valid_ = is_all_valid_ && diagnostic.severity != Severity::error;
    if (listener_.on_diagnostic) listener_.on_diagnostic(diagnostic);
  }

  void report_schema_once(const SchemaCacheEntry& schema) {
    if (!introduced_.insert(&schema).second) return;
    for (const auto& message : schema.messages) report(message);
    unchecked_.constraints += schema.unevaluated;
    if (!schema.loaded) return;
    if (schema.warnings > 0 && schema.loaded->odd() != nullptr) {
      report(
          to_diagnostic({Code::schema_warnings,
                         {},
                         fmt::format("'{}' has {} warning{}; 'oddsmith build' shows {}", schema.uri,
                                     schema.warnings, schema.warnings == 1 ? "" : "s",
                                     schema.warnings == 1 ? "it" : "them")}));
    }
  }

  void deliver(const DocumentCheck& checked, std::size_t count) {
    for (const SchemaCacheEntry* schema : checked.schemas) report_schema_once(*schema);
    is_all_valid_ = is_all_valid_ && checked.result.errors == 0;
    for (const auto& [text, offset, length] : checked.unevaluated) {
      if (unevaluated_.emplace(text, offset).second) ++unchecked_.constraints;
    }
    unchecked_.xml_models += checked.unused_models;
    unchecked_.dtds += checked.lacks_dtd ? 1 : 0;
    if (checked.unfollowed) {
      unfollowed_.missing_media.insert(checked.unfollowed->missing_media.begin(),
                                       checked.unfollowed->missing_media.end());
      unfollowed_.unreadable_files.insert(checked.unfollowed->unreadable_files.begin(),
                                          checked.unfollowed->unreadable_files.end());
    }
    if (listener_.on_document) listener_.on_document(checked.result, ++delivered_, count);
  }

  void end() {
    for (const auto& [path, cause] : unfollowed_.unreadable_files)
      report(to_diagnostic({Code::pointers_not_followed,
                            {},
                            fmt::format("pointers into '{}' are not checked: {}", path, cause)}));
    if (const auto& media = unfollowed_.missing_media; !media.empty()) {
      const std::string others =
          media.size() == 1
              ? " is"
              : fmt::format(" and {} are", pluralize(media.size() - 1, "other media file"));
      report(to_diagnostic({Code::missing_media,
                            {},
                            fmt::format("'{}'{} not on this machine, though documents point there",
                                        *media.begin(), others)}));
    }
    if (listener_.on_end) listener_.on_end(unchecked_);
  }

 private:
  const ValidateListener& listener_;
  WarningPolicy warnings_;
  Unchecked unchecked_;
  pointers::Unfollowed unfollowed_;
  std::set<std::pair<const SourceText*, std::uint32_t>> unevaluated_;
  std::set<const SchemaCacheEntry*> introduced_;
  std::size_t delivered_ = 0;
  bool is_all_valid_ = true;
};

/// What was found in a folder and seems a part waits until it is known whether a document reads it.
void check_all(const std::vector<Document>& documents, const Host& host, unsigned jobs,
               const std::function<DocumentChecker()>& make_worker, ResultReporter& reporter) {
  IncludedFiles included(host);
  std::vector<DocumentCheck> pending;
  parallel_map_ordered(
      documents.size(), jobs,
      [&] {
        return [&documents, worker = make_worker()](std::size_t task) mutable {
          return worker.check(documents[task]);
        };
      },
      [&](std::size_t task, DocumentCheck checked) {
        if (!documents[task].is_named && checked.looks_like_fragment()) {
          pending.push_back(std::move(checked));
          return;
        }
        included.add(checked.result.path, checked.files);
        reporter.deliver(checked, documents.size());
      });
  const std::size_t skipped = std::erase_if(
      pending, [&](const DocumentCheck& each) { return included.skip(each.result.path); });
  for (const DocumentCheck& each : pending) reporter.deliver(each, documents.size() - skipped);
  for (const Diagnostic& note : included.notes()) reporter.report(note);
}

/// Reports the faults of a schema that the caller gives, and returns whether it can be used.
bool introduce_schema(const std::string& name, const std::string& phase, SchemaCache& schemas,
                      ResultReporter& reporter) {
  const SchemaCacheEntry& schema = schemas.get(resolve_uri("", name), phase);
  if (schema.load_error) {
    const Code code = schema.load_error->code();
    reporter.report(DiagnosticError(schema.load_error->message_at({}),
                                    code == Code::outside_root ? Blame::input : Blame::environment)
                        .diagnostic());
  }
  reporter.report_schema_once(schema);
  return schema.is_ok;
}

/// The documents of a faulty schema are left out, since each would only repeat its fault.
std::vector<Document> with_usable_schemas(std::vector<Document> documents,
                                          const ValidateRequest& request, SchemaCache& schemas,
                                          ResultReporter& reporter) {
  std::map<std::string, bool> is_usable;
  std::erase_if(documents, [&](Document& document) {
    // Without Schematron, a list of schemas still has its grammar.
    if (!request.schematron && document.schemas.size() > 1)
      std::erase_if(document.schemas, validation::is_named_as_schematron);
    return !std::all_of(
        document.schemas.begin(), document.schemas.end(), [&](const std::string& schema) {
          const auto [entry, is_new] = is_usable.try_emplace(schema);
          if (is_new) entry->second = introduce_schema(schema, request.phase, schemas, reporter);
          return entry->second;
        });
  });
  return documents;
}

/// A document may be a stranger's, and so may a schema that it asks for.
Downloads downloads_for(const ValidateRequest& request, const ProjectDocuments& project) {
  const auto names_own = [](const Document& each) { return each.schemas.empty(); };
  const bool has_given_schemas =
      !request.schema.empty() ||
      (project.assigned &&
       std::none_of(project.assigned->begin(), project.assigned->end(), names_own));
  return request.sources.roots.empty() || has_given_schemas ? Downloads::allowed
                                                            : Downloads::forbidden;
}

void validate_all(const ValidateRequest& request, const ProjectDocuments& project, Host& host,
                  ResultReporter& reporter) {
  require_warning_codes(request.disabled);
  auto resolver =
      make_resolver(host, {request.sources, request.source, {}, downloads_for(request, project)});
  SchemaCache schemas(request, resolver);
  if (!request.schema.empty() &&
      !introduce_schema(request.schema, request.phase, schemas, reporter))
    return;

  Diagnostics of_paths;
  std::vector<Document> documents =
      project.assigned
          ? *project.assigned
          : find_documents(request.documents, request.schema, resolver.files(), of_paths);
  for (const auto& diagnostic : of_paths.sorted()) reporter.report(diagnostic);
  for (Document& each : documents) {
    if (!request.schema.empty()) each.schemas = {request.schema};
  }
  documents = with_usable_schemas(std::move(documents), request, schemas, reporter);

  pointers::TargetFiles targets;
  pointers::Inclusions inclusions(
      request.xinclude ? paths_of(documents) : std::vector<std::string>(), project.find_others,
      targets);
  xpath::DocumentPool pool;
  check_all(
      documents, host, thread_count_for(request.jobs, host),
      [&] {
        return DocumentChecker(request, host, resolver, schemas, {targets, inclusions}, pool);
      },
      reporter);
}

}  // namespace

bool validate(const ValidateRequest& request, const ValidateListener& listener, Host& host,
              const ProjectDocuments& project) {
  ResultReporter reporter(listener, {request.strict, request.disabled});
  try {
    validate_all(request, project, host, reporter);
  } catch (const DiagnosticError& error) {
    reporter.report(error.diagnostic());
  }
  reporter.end();
  return reporter.is_all_valid();
}

}  // namespace oddsmith::commands
