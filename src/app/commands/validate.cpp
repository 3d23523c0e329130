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
    if (listener_.on_document) listener_.on_document(checked.result, ++delivered_, count);
  }

  void end() const {
    if (listener_.on_end) listener_.on_end(unchecked_);
  }

 private:
  const ValidateListener& listener_;
  WarningPolicy warnings_;
  Unchecked unchecked_;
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
          return worker.check(documents[task].path);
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

void validate_all(const ValidateRequest& request, Host& host, ResultReporter& reporter) {
  require_warning_codes(request.disabled);
  // With no --schema, it is a document that asks for each schema.
  const bool are_schemas_untrusted = !request.sources.roots.empty() && request.schema.empty();
  auto resolver =
      make_resolver(host, {request.sources,
                           request.source,
                           {},
                           are_schemas_untrusted ? Downloads::forbidden : Downloads::allowed});
  SchemaCache schemas(request, resolver);
  if (!request.schema.empty()) {
    const SchemaCacheEntry& schema = schemas.get(resolve_uri("", request.schema), request.phase);
    if (schema.load_error) {
      const Code code = schema.load_error->code();
      throw DiagnosticError(schema.load_error->message_at({}),
                            code == Code::outside_root ? Blame::input : Blame::environment);
    }
    reporter.report_schema_once(schema);
    if (!schema.is_ok) return;
  }
  Diagnostics of_paths;
  const auto documents =
      find_documents(request.documents, request.schema, resolver.files(), of_paths);
  for (const auto& diagnostic : of_paths.sorted()) reporter.report(diagnostic);
  check_all(
      documents, host,
      request.jobs == 0 || host.thread_count() == 1 ? host.thread_count() : request.jobs,
      [&] { return DocumentChecker(request, host, resolver, schemas); }, reporter);
}

}  // namespace

bool validate(const ValidateRequest& request, const ValidateListener& listener, Host& host) {
  ResultReporter reporter(listener, {request.strict, request.disabled});
  try {
    validate_all(request, host, reporter);
  } catch (const DiagnosticError& error) {
    reporter.report(error.diagnostic());
  }
  reporter.end();
  return reporter.is_all_valid();
}

}  // namespace oddsmith::commands
