#include "oddsmith/validate.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <filesystem>
#include <mutex>

#include "base/address.hpp"
#include "base/in_order.hpp"
#include "driver/callers_word.hpp"
#include "driver/doctypes.hpp"
#include "driver/documents.hpp"
#include "sources/names.hpp"
#include "sources/resolver.hpp"
#include "validate/document.hpp"
#include "validate/xml_model.hpp"
#include "xml/parser.hpp"

namespace oddsmith {
namespace driver {
namespace {

using validation::Rules;

/// A schema, or why there is none.
struct Loaded {
  std::string address;
  std::unique_ptr<const Rules> rules;
  std::optional<Diagnostic> absence;  ///< The file itself cannot be had.
  std::vector<Diagnostic> errors;
  std::size_t warnings = 0;
};

/// The schemas of a run, each compiled once.
class Schemas {
 public:
  Schemas(const ValidateRequest& request, sources::Resolver resolver)
      : options_{resolve_address("", request.source), request.spec, "", false},
        resolver_(std::move(resolver)) {}

  const Loaded& get(const std::string& address) {
    const std::scoped_lock lock(mutex_);
    const auto [entry, is_new] = loaded_.try_emplace(address, Loaded{address});
    if (is_new) load(entry->second);
    return entry->second;
  }

  /// The parser of SGML is not made for threads, and loading a schema may use it too.
  std::mutex& mutex() { return mutex_; }

 private:
  void load(Loaded& schema) {
    Diagnostics diagnostics;
    try {
      schema.rules = Rules::load(schema.address, options_, resolver_, diagnostics);
    } catch (const Failure& failure) {
      failure.diagnostic().place.file.empty() ? void(schema.absence = failure.diagnostic())
                                              : diagnostics.report(failure);
    }
    for (auto& diagnostic : diagnostics.sorted()) {
      if (diagnostic.severity == Severity::warning) ++schema.warnings;
      if (diagnostic.severity == Severity::error) schema.errors.push_back(std::move(diagnostic));
    }
  }

  compile::Options options_;
  sources::Resolver resolver_;
  std::mutex mutex_;
  std::map<std::string, Loaded> loaded_;
};

struct Checked {
  DocumentResult result;
  std::vector<const Loaded*> schemas;
  bool names_schematron = false;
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
      if (std::filesystem::is_regular_file(path, error)) {
        check_with(resolver_, checked);
      } else {
        const Disk disk;
        const Overlay files(disk, path, disk.read(path));
        sources::Resolver resolver(request_.sources, files);
        resolver.forbid_downloads();
        check_with(resolver, checked);
      }
    } catch (const Failure& failure) {
      fail(checked.result, failure.diagnostic());
    }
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
      const std::scoped_lock lock(schemas_.mutex());
      return check_by_doctype(request_, loader, result);
    }
    const validation::Models models =
        request_.schema.empty() ? validation::models_of(result.path, loader)
                                : validation::Models{{{resolve_address("", request_.schema)}}};
    checked.names_schematron = models.has_schematron;
    for (const auto& [address, named_at] : models.grammars) {
      const Loaded& schema = schemas_.get(address);
      checked.schemas.push_back(&schema);
      if (!schema.rules) {
        Diagnostic fault = schema.absence.value_or(Diagnostic{
            .code = "bad-schema", .message = fmt::format("the schema '{}' has errors", address)});
        fault.place = named_at;
        fail(result, std::move(fault));
        continue;
      }
      auto [diagnostics, errors] = validation::validate_document(
          result.path, bench_for(*schema.rules), loader, {request_.max_errors, request_.xinclude});
      std::move(diagnostics.begin(), diagnostics.end(), std::back_inserter(result.diagnostics));
      result.errors += errors;
    }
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
};

/// Tells the listener of each schema once, before the first document that uses it.
class Herald {
 public:
  Herald(const ValidateRequest& request, const ValidateListener& listener)
      : listener_(listener), owes_word_on_schematron_(request.schematron) {}

  bool is_all_valid() const { return is_all_valid_; }

  void tell(const Diagnostic& diagnostic) {
    is_all_valid_ = is_all_valid_ && diagnostic.severity != Severity::error;
    if (listener_.on_diagnostic) listener_.on_diagnostic(diagnostic);
  }

  void introduce(const Loaded& schema) {
    if (!introduced_.insert(&schema).second) return;
    for (const auto& error : schema.errors) tell(error);
    if (!schema.rules) return;
    if (schema.warnings > 0 && schema.rules->odd() != nullptr) {
      tell({.severity = Severity::note,
            .code = "schema-warnings",
            .message = fmt::format("'{}' has {} warning{}; 'oddsmith build' shows {}",
                                   schema.address, schema.warnings, schema.warnings == 1 ? "" : "s",
                                   schema.warnings == 1 ? "it" : "them")});
    }
    if (schema.rules->has_constraints()) mention_schematron();
  }

  void deliver(const Checked& checked, std::size_t number, std::size_t count) {
    for (const Loaded* schema : checked.schemas) introduce(*schema);
    if (checked.names_schematron) mention_schematron();
    is_all_valid_ = is_all_valid_ && checked.result.errors == 0;
    if (listener_.on_document) listener_.on_document(checked.result, number, count);
  }

 private:
  void mention_schematron() {
    if (!std::exchange(owes_word_on_schematron_, false)) return;
    tell({.severity = Severity::note,
          .code = "constraints-skipped",
          .message = "Schematron constraints are not evaluated; only the grammar is checked",
          .hint = "--no-schematron silences this"});
  }

  const ValidateListener& listener_;
  std::set<const Loaded*> introduced_;
  bool owes_word_on_schematron_;
  bool is_all_valid_ = true;
};

/// Those that this process may use, which in a container can be few of the machine's.
unsigned cores() {
  cpu_set_t allowed{};
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0
             ? static_cast<unsigned>(CPU_COUNT(&allowed))
             : std::thread::hardware_concurrency();
}

void validate_all(const ValidateRequest& request, Herald& herald) {
  const Disk disk;
  on_callers_word([&] { return sources::expand_name(request.source); });
  const auto resolver = on_callers_word([&] { return sources::Resolver(request.sources, disk); });
  Schemas schemas(request, resolver);
  if (!request.schema.empty()) {
    const Loaded& schema = schemas.get(resolve_address("", request.schema));
    if (const auto& absence = schema.absence)
      throw Failure(absence->code, absence->message, absence->hint, Blame::environment);
    herald.introduce(schema);
    if (!schema.rules) return;
  }
  Diagnostics of_paths;
  const auto documents = find_documents(request.documents, request.schema, of_paths);
  for (const auto& diagnostic : of_paths.sorted()) herald.tell(diagnostic);
  xml::prepare_for_threads();
  run_in_order(
      documents.size(), request.jobs == 0 ? cores() : request.jobs,
      [&] {
        return [&documents, worker = Worker(request, resolver, schemas)](std::size_t task) mutable {
          return worker.check(documents[task]);
        };
      },
      [&](std::size_t task, const Checked& checked) {
        herald.deliver(checked, task + 1, documents.size());
      });
}

}  // namespace
}  // namespace driver

bool validate(const ValidateRequest& request, const ValidateListener& listener) {
  driver::Herald herald(request, listener);
  try {
    driver::validate_all(request, herald);
  } catch (const Failure& failure) {
    herald.tell(failure.diagnostic());
  }
  return herald.is_all_valid();
}

}  // namespace oddsmith
