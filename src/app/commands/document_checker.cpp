#include "app/commands/document_checker.hpp"

#include <fmt/core.h>

#include "app/commands/documents.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/validate_dtd.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/fixes.hpp"
#include "core/host/overlay_host.hpp"
#include "legacy/sgml/input_detection.hpp"

namespace oddsmith::commands {
namespace {

void add_diagnostic(Diagnostic diagnostic, DocumentResult& result) {
  if (diagnostic.place.file.empty()) diagnostic.place.file = result.path;
  if (diagnostic.severity == Severity::error) ++result.errors;
  result.diagnostics.push_back(std::move(diagnostic));
}

/// A grammar and the Schematron beside it often have the same constraints, which are told once.
void add_outcome(validation::DocumentReport outcome, DocumentCheck& checked) {
  checked.has_unexpected_root = checked.has_unexpected_root || outcome.has_unexpected_root;
  checked.lacks_dtd = checked.lacks_dtd || outcome.lacks_dtd;
  if (checked.late_models.empty()) checked.late_models = std::move(outcome.late_models);
  if (!outcome.fatal_error.empty()) checked.fatal_error = std::move(outcome.fatal_error);
  checked.files.merge(outcome.files);
  checked.unevaluated.insert(checked.unevaluated.end(), outcome.unevaluated.begin(),
                             outcome.unevaluated.end());

  DocumentResult& result = checked.result;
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

/// A fault before the root may be why no schema was found, and is then the one to tell.
[[noreturn]] void report_no_schema(const std::string& path, const std::string& message,
                                   xml::ResourceLoader& loader) {
  struct RootReached {};
  class UpToRoot : public xml::SaxHandler {
    void start(const xml::StartTag& /*tag*/) override { throw RootReached{}; }
  } events;
  xml::Arena arena;
  try {
    xml::StreamingParser(arena, loader).read(path, events);
  } catch (const RootReached&) {
    // The prolog is sound.
  }
  throw DiagnosticError(
      Code::no_schema, message,
      R"(give one with --schema, or put <?xml-model href="my.odd"?> before the root)");
}

/// The place is in the xml-model instruction whose href needs the correction.
Fix fix_for_href(const Correction& correction, const Place& place, xml::ResourceLoader& loader) {
  const xml::Prolog prolog = xml::read_prolog(place.file, loader);
  for (const xml::Prolog::Instruction& each : prolog.instructions) {
    const SourceLocation end{&prolog.text, static_cast<std::uint32_t>(each.end)};
    const Place found = to_place(end);
    if (found.line == place.line && found.column == place.column) return make_fix(correction, end);
  }
  return make_fix(correction, {});
}

/// A report with no finding in it must not pass for that of a document that was checked.
void finish_svrl(DocumentCheck& checked) {
  for (const SchemaCacheEntry* each : checked.schemas) {
    if (each->constraints && !each->constraints->schema().has_rules())
      checked.svrl->add_schema(each->constraints->schema());
  }
  if (!checked.fatal_error.empty())
    checked.svrl->add_error("the document was not checked: " + checked.fatal_error, "");
  checked.result.svrl = checked.svrl->to_xml();
  checked.svrl.reset();
}

constexpr const char* names_no_schema = "this document names no schema";

}  // namespace

bool DocumentCheck::looks_like_fragment() const {
  if (has_unexpected_root) return true;
  return files.size() < 2 && result.errors > 0 &&
         (has_code(result.diagnostics.back(), Code::no_schema) ||
          has_code(result.diagnostics.back(), Code::not_well_formed));
}

DocumentChecker::DocumentChecker(const ValidateRequest& request, Host& host,
                                 resolve::Resolver resolver, SchemaCache& schemas,
                                 pointers::RunState pointer_state, xpath::DocumentPool& pool)
    : request_(request),
      host_(host),
      warnings_{request.strict, request.disabled},
      downloader_(resolver),
      resolver_(std::move(resolver)),
      schemas_(schemas),
      pointer_state_(pointer_state),
      pool_(pool) {
  resolver_.forbid_downloads();
}

DocumentCheck DocumentChecker::check(const Document& document) {
  const std::string& path = document.path;
  DocumentCheck checked{{path}};
  if (request_.svrl) checked.svrl = std::make_unique<schematron::SvrlReport>();
  try {
    const bool is_input = path == standard_input;
    if (!is_input) resolver_.files().require(path);
    // A document is read more than once, which a pipe does not allow.
    if (!is_input && host_.status(path).is_regular()) {
      check_with(document, resolver_, checked);
    } else {
      OverlayHost overlay(host_);
      overlay.set_unsaved(path, is_input ? host_.read_standard_input() : host_.read(path));
      SourceOptions options = request_.sources;
      options.allowed.push_back(path);
      auto resolver = make_resolver(overlay, {options, request_.source, {}, Downloads::forbidden});
      check_with(document, resolver, checked);
    }
  } catch (const DiagnosticError& error) {
    add_diagnostic(error.diagnostic(), checked.result);
    checked.fatal_error = error.what();
  }
  if (checked.svrl) finish_svrl(checked);
  resolver_.forget_paths();
  return checked;
}

void DocumentChecker::check_with(const Document& document, resolve::Resolver& resolver,
                                 DocumentCheck& checked) {
  const std::string& path = document.path;
  for (const std::string& schema : document.schemas) check_against_given(schema, resolver, checked);
  if (!document.schemas.empty()) return;
  if (!sgml::is_named_as_sgml(path)) {
    check_against_named_schemas(xml::read_prolog(path, resolver), resolver, checked);
    return;
  }
  auto outcome =
      check_by_doctype(path, DoctypeRole::only_schema, "", request_.max_errors, resolver);
  if (!outcome) report_no_schema(path, names_no_schema, resolver);
  add_outcome(std::move(*outcome), checked);
}

void DocumentChecker::check_against_given(const std::string& schema, resolve::Resolver& resolver,
                                          DocumentCheck& checked) {
  const std::string& path = checked.result.path;
  std::optional<validation::DocumentReport> by_doctype;
  if (sgml::is_named_as_sgml(path) ||
      (sgml::is_named_as_dtd(schema) && xml::read_prolog(path, resolver).has_doctype()))
    by_doctype =
        check_by_doctype(path, DoctypeRole::only_schema, schema, request_.max_errors, resolver);
  // A DOCTYPE that only declares entities leaves the whole of the check to the DTD that is given.
  if (by_doctype) {
    add_outcome(std::move(*by_doctype), checked);
  } else {
    check_against({resolve_uri("", schema)}, resolver, checked);
  }
}

void DocumentChecker::check_against_named_schemas(const xml::Prolog& prolog,
                                                  resolve::Resolver& resolver,
                                                  DocumentCheck& checked) {
  const std::string& path = checked.result.path;
  validation::SchemaAssociations models = validation::read_xml_models(prolog, request_.schematron);
  if (!models.has_grammar() && !models.unusable_grammar.empty())
    report_no_schema(path,
                     fmt::format("'{}' is neither an ODD nor RELAX NG", models.unusable_grammar),
                     resolver);
  for (Diagnostic& each : models.skipped) report_unused_model(std::move(each), checked);

  std::optional<validation::DocumentReport> by_doctype;
  if (!models.has_grammar() && prolog.has_doctype()) {
    const auto role =
        models.usable.empty() ? DoctypeRole::only_schema : DoctypeRole::beside_constraints;
    by_doctype = check_by_doctype(path, role, "", request_.max_errors, resolver);
  }
  if (!by_doctype && models.usable.empty()) report_no_schema(path, names_no_schema, resolver);
  if (by_doctype) add_outcome(std::move(*by_doctype), checked);
  for (const validation::SchemaAssociation& model : models.usable)
    check_against(model, resolver, checked);
  for (const Place& place : checked.late_models)
    report_unused_model(validation::misplaced_model(place), checked);
}

void DocumentChecker::report_unused_model(Diagnostic diagnostic, DocumentCheck& checked) const {
  if (diagnostic.severity == Severity::warning) ++checked.unused_models;
  const auto severity = warnings_.severity_of(diagnostic.severity, diagnostic.code);
  if (!severity) return;
  diagnostic.severity = *severity;
  add_diagnostic(std::move(diagnostic), checked.result);
}

void DocumentChecker::check_against(const validation::SchemaAssociation& model,
                                    resolve::Resolver& resolver, DocumentCheck& checked) {
  const SchemaCacheEntry& schema =
      schemas_.get(model.uri, request_.phase.empty() ? model.phase : request_.phase);
  checked.schemas.push_back(&schema);
  if (!schema.is_ok) {
    Diagnostic fault =
        schema.load_error
            ? schema.load_error->diagnostic()
            : to_diagnostic(
                  {Code::bad_schema, {}, fmt::format("the schema '{}' has errors", model.uri)});
    if (model.named_at.line > 0 && schema.load_error && schema.load_error->correction())
      fault.fixes = {fix_for_href(*schema.load_error->correction(), model.named_at, resolver)};
    fault.place = model.named_at;
    checked.fatal_error = fault.message;
    add_diagnostic(std::move(fault), checked.result);
    return;
  }
  if (schema.loaded && !model.wants_grammar && checker_for(schema) == nullptr &&
      schema.unevaluated == 0)
    report_unused_model(validation::model_without_constraints(model), checked);
  validation::ValidatorState* validator =
      schema.loaded && model.wants_grammar ? &validator_for(*schema.loaded) : nullptr;
  const std::string& path = checked.result.path;
  std::optional<pointers::PointerChecker> pointer_checker;
  if (validator != nullptr && !checked.unfollowed && follows_pointers()) {
    using Vocabularies = pointers::PointerChecker::Vocabularies;
    pointer_checker.emplace(
        path, schema.loaded->odd() != nullptr ? Vocabularies::any : Vocabularies::tei_and_mei,
        pointer_state_, resolver);
  }
  validation::DocumentReport outcome =
      validation::validate_document(path, validator, resolver,
                                    {.max_errors = request_.max_errors,
                                     .expands_includes = request_.xinclude,
                                     .constraints = checker_for(schema),
                                     .warnings = warnings_,
                                     .pointers = pointer_checker ? &*pointer_checker : nullptr,
                                     .pool = &pool_,
                                     .downloader = &downloader_,
                                     .svrl = checked.svrl.get()});
  if (pointer_checker) checked.unfollowed = std::move(outcome.unfollowed);
  add_outcome(std::move(outcome), checked);
}

/// Without Schematron, the caller wants only the grammar.
bool DocumentChecker::follows_pointers() const {
  return request_.schematron && !contains(request_.disabled, name_of(Code::broken_pointer));
}

schematron::Checker* DocumentChecker::checker_for(const SchemaCacheEntry& schema) {
  if (!schema.constraints || !schema.constraints->schema().has_rules()) return nullptr;
  return &checkers_.try_emplace(&schema, schema.constraints->schema()).first->second;
}

/// What one document has derived must not count against the limit of the next.
validation::ValidatorState& DocumentChecker::validator_for(const validation::LoadedSchema& loaded) {
  auto& validator = validators_[&loaded];
  if (!validator || validator->derivatives.pool().size() >
                        loaded.grammar().pool().size() + limits::derived_patterns / 10)
    validator = std::make_unique<validation::ValidatorState>(loaded);
  return *validator;
}

}  // namespace oddsmith::commands
