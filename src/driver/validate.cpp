#include "oddsmith/validate.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <filesystem>

#include "base/address.hpp"
#include "base/in_order.hpp"
#include "driver/callers_word.hpp"
#include "driver/doctypes.hpp"
#include "driver/documents.hpp"
#include "driver/parts.hpp"
#include "driver/schemas.hpp"
#include "sources/names.hpp"
#include "validate/document.hpp"
#include "validate/xml_model.hpp"

namespace oddsmith {
namespace driver {
namespace {

using validation::Rules;

struct Checked {
  DocumentResult result;
  std::vector<const Loaded*> schemas;
  std::set<std::string> files;  ///< That were checked as a whole.
  bool has_stray_root = false;

  /// Whether it fails as a chapter would, when taken out of its book.
  bool seems_a_part() const {
    if (has_stray_root) return true;
    return files.size() < 2 && result.errors > 0 &&
           has_word("no-schema not-well-formed", result.diagnostics.back().code);
  }
};

/// Checks documents on one thread.
class Worker {
 public:
  Worker(const ValidateRequest& request, sources::Resolver resolver, Schemas& schemas)
      : request_(request), resolver_(std::move(resolver)), schemas_(schemas) {
    resolver_.forbid_downloads();
  }

  Checked check(const std::string& path) {
    Checked checked{{path}};
    try {
      // A document is read more than once, which a pipe does not allow.
      std::error_code error;
      const bool is_input = path == standard_input;
      if (!is_input && std::filesystem::is_regular_file(path, error)) {
        check_with(resolver_, checked);
      } else {
        const Disk disk;
        const Overlay files(disk, path, is_input ? read_standard_input() : disk.read(path));
        sources::Resolver resolver(request_.sources, files);
        resolver.offer_as_p4(request_.source);
        resolver.forbid_downloads();
        check_with(resolver, checked);
      }
    } catch (const Failure& failure) {
      fail(checked.result, failure.diagnostic());
    }
    resolver_.forget_paths();
    return checked;
  }

 private:
  static void fail(DocumentResult& result, Diagnostic fault) {
    if (fault.place.file.empty()) fault.place.file = result.path;
    result.diagnostics.push_back(std::move(fault));
    ++result.errors;
  }

  void check_with(sources::Resolver& loader, Checked& checked) {
    DocumentResult& result = checked.result;
    if (needs_doctype(result.path, request_, loader)) {
      checked.files = check_by_doctype(request_, loader, result);
      return;
    }
    const auto models =
        request_.schema.empty()
            ? validation::models_of(result.path, request_.schematron, loader)
            : std::vector<validation::Model>{{resolve_address("", request_.schema)}};
    for (const auto& [address, named_at, wants_grammar, phase] : models) {
      const Loaded& schema = schemas_.get(address, request_.phase.empty() ? phase : request_.phase);
      checked.schemas.push_back(&schema);
      if (!schema.is_sound) {
        Diagnostic fault = schema.absence.value_or(Diagnostic{
            .code = "bad-schema", .message = fmt::format("the schema '{}' has errors", address)});
        fault.place = named_at;
        fail(result, std::move(fault));
        continue;
      }
      validation::Outcome outcome = validation::validate_document(
          result.path, schema.rules && wants_grammar ? &bench_for(*schema.rules) : nullptr, loader,
          {request_.max_errors, request_.xinclude, checker_for(schema)});
      checked.has_stray_root = checked.has_stray_root || outcome.has_stray_root;
      checked.files.merge(outcome.files);
      add_new(std::move(outcome), result);
    }
  }

  /// A grammar and the Schematron beside it often have the same constraints.
  static void add_new(validation::Outcome outcome, DocumentResult& result) {
    std::set<std::tuple<std::string, unsigned, unsigned, std::string>> earlier;
    for (const Diagnostic& each : result.diagnostics)
      earlier.emplace(each.place.file, each.place.line, each.place.column, each.message);
    for (Diagnostic& each : outcome.diagnostics) {
      const bool is_new =
          !earlier.contains({each.place.file, each.place.line, each.place.column, each.message});
      if (!is_new && each.severity == Severity::error) --outcome.errors;
      if (is_new) result.diagnostics.push_back(std::move(each));
    }
    result.errors += outcome.errors;
  }

  schematron::Checker* checker_for(const Loaded& schema) {
    if (!schema.constraints || schema.constraints->schema().rules.empty()) return nullptr;
    return &checkers_.try_emplace(&schema, schema.constraints->schema()).first->second;
  }

  /// What one document has derived must not count against the limit of the next.
  validation::Workbench& bench_for(const Rules& rules) {
    auto& bench = benches_[&rules];
    if (!bench || bench->derivatives.pool().size() >
                      rules.grammar().pool().size() + limits::derived_patterns / 10)
      bench = std::make_unique<validation::Workbench>(rules);
    return *bench;
  }

  const ValidateRequest& request_;
  sources::Resolver resolver_;
  Schemas& schemas_;
  std::map<const Rules*, std::unique_ptr<validation::Workbench>> benches_;
  std::map<const Loaded*, schematron::Checker> checkers_;
};

/// Tells the listener of each schema once, before the first document that uses it.
class Herald {
 public:
  explicit Herald(const ValidateListener& listener) : listener_(listener) {}

  bool is_all_valid() const { return is_all_valid_; }

  void tell(const Diagnostic& diagnostic) {
    is_all_valid_ = is_all_valid_ && diagnostic.severity != Severity::error;
    if (listener_.on_diagnostic) listener_.on_diagnostic(diagnostic);
  }

  void introduce(const Loaded& schema) {
    if (!introduced_.insert(&schema).second) return;
    for (const auto& message : schema.messages) tell(message);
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
    if (listener_.on_document) listener_.on_document(checked.result, ++delivered_, count);
  }

 private:
  const ValidateListener& listener_;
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
               const std::function<Worker()>& make_worker, Herald& herald) {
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
  const Disk disk;
  on_callers_word([&] { return sources::expand_name(request.source); });
  auto resolver = on_callers_word([&] { return sources::Resolver(request.sources, disk); });
  resolver.offer_as_p4(request.source);
  Schemas schemas(request, resolver);
  if (!request.schema.empty()) {
    const Loaded& schema = schemas.get(resolve_address("", request.schema), request.phase);
    if (const auto& absence = schema.absence)
      throw Failure(absence->code, absence->message, absence->hint, Blame::environment);
    herald.introduce(schema);
    if (!schema.is_sound) return;
  }
  Diagnostics of_paths;
  const auto documents = find_documents(request.documents, request.schema, of_paths);
  for (const auto& diagnostic : of_paths.sorted()) herald.tell(diagnostic);
  check_all(
      documents, request.jobs == 0 ? cores() : request.jobs,
      [&] { return Worker(request, resolver, schemas); }, herald);
}

}  // namespace
}  // namespace driver

bool validate(const ValidateRequest& request, const ValidateListener& listener) {
  driver::Herald herald(listener);
  try {
    driver::validate_all(request, herald);
  } catch (const Failure& failure) {
    herald.tell(failure.diagnostic());
  }
  return herald.is_all_valid();
}

}  // namespace oddsmith
