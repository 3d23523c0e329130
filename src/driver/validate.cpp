#include "oddsmith/validate.hpp"

#include <fmt/core.h>
#include <sched.h>

#include "base/address.hpp"
#include "base/in_order.hpp"
#include "driver/callers_word.hpp"
#include "driver/document_checker.hpp"
#include "driver/documents.hpp"
#include "driver/parts.hpp"
#include "driver/warnings.hpp"
#include "sources/names.hpp"

namespace oddsmith {
namespace driver {
namespace {

/// Tells the listener of each schema once, before the first document that uses it.
class Herald {
 public:
  Herald(const ValidateListener& listener, WarningPolicy warnings)
      : listener_(listener), warnings_(std::move(warnings)) {}

  bool is_all_valid() const { return is_all_valid_; }

  void tell(Diagnostic diagnostic) {
    const auto severity = warnings_.severity_of(diagnostic.severity, diagnostic.code);
    if (!severity) return;
    diagnostic.severity = *severity;
    is_all_valid_ = is_all_valid_ && diagnostic.severity != Severity::error;
    if (listener_.on_diagnostic) listener_.on_diagnostic(diagnostic);
  }

  void introduce(const Loaded& schema) {
    if (!introduced_.insert(&schema).second) return;
    for (const auto& message : schema.messages) tell(message);
    unchecked_.constraints += schema.unevaluated;
    if (!schema.rules) return;
    if (schema.warnings > 0 && schema.rules->odd() != nullptr) {
      tell({.severity = Severity::note,
            .code = "schema-warnings",
            .message = fmt::format("'{}' has {} warning{}; 'oddsmith build' shows {}",
                                   schema.address, schema.warnings, schema.warnings == 1 ? "" : "s",
                                   schema.warnings == 1 ? "it" : "them")});
    }
  }

  void deliver(const Checked& checked, std::size_t count) {
    for (const Loaded* schema : checked.schemas) introduce(*schema);
    is_all_valid_ = is_all_valid_ && checked.result.errors == 0;
    for (const auto& [text, offset] : checked.unevaluated) {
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
  std::set<const Loaded*> introduced_;
  std::size_t delivered_ = 0;
  bool is_all_valid_ = true;
};

/// Those that this process may use, which in a container can be few of the machine's.
unsigned cores() {
  cpu_set_t allowed{};
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0
             ? static_cast<unsigned>(CPU_COUNT(&allowed))
             : std::thread::hardware_concurrency();
}

/// What was found in a folder and seems a part waits until it is known whether a document reads it.
void check_all(const std::vector<Document>& documents, unsigned jobs,
               const std::function<DocumentChecker()>& make_worker, Herald& herald) {
  Parts parts;
  std::vector<Checked> waiting;
  run_in_order(
      documents.size(), jobs,
      [&] {
        return [&documents, worker = make_worker()](std::size_t task) mutable {
          return worker.check(documents[task].path);
        };
      },
      [&](std::size_t task, Checked checked) {
        if (!documents[task].is_named && checked.seems_a_part())
          return waiting.push_back(std::move(checked));
        parts.add(checked.result.path, checked.files);
        herald.deliver(checked, documents.size());
      });
  const std::size_t passed_over = std::erase_if(
      waiting, [&](const Checked& each) { return parts.pass_over(each.result.path); });
  for (const Checked& each : waiting) herald.deliver(each, documents.size() - passed_over);
  for (const Diagnostic& note : parts.notes()) herald.tell(note);
}

void validate_all(const ValidateRequest& request, Herald& herald) {
  require_warning_codes(request.disabled);
  const Disk disk;
  on_callers_word([&] { return sources::expand_name(request.source); });
  auto resolver = on_callers_word([&] { return sources::Resolver(request.sources, disk); });
  resolver.offer_as_p4(request.source);
  // With no --schema, it is a document that asks for each schema.
  if (!request.sources.roots.empty() && request.schema.empty()) resolver.forbid_downloads();
  Schemas schemas(request, resolver);
  if (!request.schema.empty()) {
    const Loaded& schema = schemas.get(resolve_address("", request.schema), request.phase);
    if (const auto& absence = schema.absence)
      throw Failure(absence->code, absence->message, absence->hint,
                    absence->code == "outside-root" ? Blame::input : Blame::environment);
    herald.introduce(schema);
    if (!schema.is_sound) return;
  }
  Diagnostics of_paths;
  const auto documents =
      find_documents(request.documents, request.schema, resolver.files(), of_paths);
  for (const auto& diagnostic : of_paths.sorted()) herald.tell(diagnostic);
  check_all(
      documents, request.jobs == 0 ? cores() : request.jobs,
      [&] { return DocumentChecker(request, resolver, schemas); }, herald);
}

}  // namespace
}  // namespace driver

bool validate(const ValidateRequest& request, const ValidateListener& listener) {
  driver::Herald herald(listener, {request.strict, request.disabled});
  try {
    driver::validate_all(request, herald);
  } catch (const Failure& failure) {
    herald.tell(failure.diagnostic());
  }
  herald.end();
  return herald.is_all_valid();
}

}  // namespace oddsmith
