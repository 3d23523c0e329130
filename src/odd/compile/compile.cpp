#include "odd/compile/compile.hpp"

#include "core/diagnostics/suggestions.hpp"
#include "odd/compile/base_schema.hpp"
#include "odd/compile/chain.hpp"
#include "odd/compile/cycles.hpp"
#include "odd/compile/ignored_options.hpp"
#include "odd/compile/inherit.hpp"
#include "odd/compile/lower.hpp"
#include "odd/compile/original_attributes.hpp"
#include "odd/compile/prune.hpp"
#include "odd/compile/schematron.hpp"
#include "odd/compile/source_set.hpp"
#include "odd/compile/start.hpp"
#include "odd/compile/token_lists.hpp"
#include "odd/compile/verify.hpp"
#include "odd/compile/warnings.hpp"
#include "odd/read/doc_filter.hpp"
#include "odd/read/spec.hpp"
#include "odd/read/suppressions.hpp"
#include "schema/model/attribution.hpp"

namespace oddsmith::compile {
namespace {

/// A schemaSpec, however it is spelt.
const xml::Node* find_would_be_schema_spec(const xml::Node& document) {
  const xml::Node* found = nullptr;
  xml::walk(document, [&](const xml::Node& node) {
    if (found == nullptr && ascii_lower(node.local()) == "schemaspec") found = &node;
    return !node.is_in(ns::examples);
  });
  return found;
}

[[noreturn]] void report_no_schema_spec(const xml::Node& document) {
  const xml::Node* misspelt = find_would_be_schema_spec(document);
  if (misspelt == nullptr) {
    bool has_specs = false;
    xml::walk(document, [&](const xml::Node& node) {
      has_specs = has_specs || read::is_spec(node);
      return !has_specs;
    });
    throw DiagnosticError(
        (*document.elements().begin()).location(), Code::no_schema_spec,
        "this file has no <schemaSpec>",
        has_specs ? "its specs make a manual without one, as with --to site, but not a schema"
                  : "an ODD declares its schema in one; 'oddsmith init' writes an example");
  }
  if (misspelt->is_in(ns::tei))
    throw DiagnosticError(misspelt->location(), Code::no_schema_spec,
                          "this file has no <schemaSpec>", "mind the capital S");
  throw DiagnosticError(misspelt->location(), Code::no_schema_spec,
                        "this <schemaSpec> is not in the TEI namespace",
                        fmt::format("add xmlns=\"{}\" to the root element", ns::tei));
}

const xml::Node& choose_schema_spec(const xml::Node& document, const std::string& ident) {
  const auto all = find_schema_specs(document);
  if (all.empty()) report_no_schema_spec(document);
  StringViews idents;
  for (const xml::Node* candidate : all) {
    idents.push_back(candidate->trimmed_attribute("ident"));
    if (ident.empty() || idents.back() == ident) return *candidate;
  }
  throw DiagnosticError(Code::no_schema_spec,
                        fmt::format("'{}' has no schemaSpec '{}'", document.source->name, ident),
                        did_you_mean(ident, idents, "it has " + quoted_list(idents, "and")),
                        Blame::environment);
}

void note_assumed_source(const SourceSet& sources, SourceLocation at, Diagnostics& diagnostics) {
  const std::optional<const SpecSet*> mei = sources.assumed_mei();
  if (!mei) return;
  std::string release;
  if (*mei != nullptr && (*mei)->specs.begin() != (*mei)->specs.end()) {
    const xml::Node& document = (*mei)->specs.begin()->origin->document();
    const std::string edition = read_attribution(document).edition;
    if (!edition.empty()) release = ", which is " + edition;
  }
  diagnostics.add(
      {Code::default_source, at,
       "this customisation of MEI names no source, so it builds on mei:current" + release,
       R"(to keep to one release, add source="mei:5.1" or give --source)"});
}

/// A source as a schema of its own, named after its file.
Customisation gather_source(const xml::Node& document, WithoutSchemaSpec policy,
                            const read::ReadContext& context) {
  Customisation whole = gather_top_level_specs(document, context);
  if (policy != WithoutSchemaSpec::take_prose && whole.specs.empty())
    report_no_schema_spec(document);
  whole.settings.origin = &*document.elements().begin();
  std::string_view name = document.source->uri;
  name = name.substr(name.rfind('/') + 1);
  whole.settings.ident = name.substr(0, name.rfind('.'));
  return whole;
}

/// Returns whether the document is compiled as a bare source, which has specs and no schemaSpec.
bool is_bare_source(const xml::Node& document, const Options& options) {
  return options.without_schema_spec != WithoutSchemaSpec::refuse && options.spec.empty() &&
         find_would_be_schema_spec(document) == nullptr;
}

/// Runs gather, select, merge, prune and inherit.
std::optional<WorkingSchema> run_front_end(const xml::Node& document, const Options& options,
                                           const read::ReadContext& context, SourceSet& sources) {
  Diagnostics& diagnostics = context.diagnostics;
  read::read_suppressions(document, diagnostics);
  const bool is_source = is_bare_source(document, options);
  Customisation customisation = is_source
                                    ? gather_source(document, options.without_schema_spec, context)
                                    : gather(choose_schema_spec(document, options.spec), context);
  StringViews& languages = customisation.settings.documentation_languages;
  if (!options.language.empty()) languages = split_whitespace(context.save(options.language));
  if (options.documentation == Documentation::descriptions_only)
    context.documents.set_filter(read::skip_unneeded_docs(languages));

  note_ignored_source_option(customisation, options, diagnostics);
  const SourceLocation origin = customisation.settings.origin->location();
  auto merged = sources.customise(std::move(customisation));
  note_assumed_source(sources, origin, diagnostics);
  if (!merged) return std::nullopt;

  check_moduleless(*merged, diagnostics);
  WorkingSchema working = prune(std::move(*merged), diagnostics);
  if (!is_source) {
    working = choose_start(std::move(working), diagnostics);
  } else if (options.without_schema_spec == WithoutSchemaSpec::take_specs_with_roots) {
    working.settings.start = roots_of_source(working, {});
  }
  if (!check_cycles(working, diagnostics)) return std::nullopt;
  working = inherit(imply_token_lists(std::move(working)), diagnostics);
  note_absent_language(working, options, diagnostics);
  return working;
}

std::vector<std::string> names_of_used(const SourceSet& sources) {
  std::vector<std::string> names;
  for (const auto& [uri, source] : sources.used_sources()) names.push_back(uri);
  return names;
}

}  // namespace

std::optional<ResolvedOdd> resolve_specs(const xml::Node& document, const Options& options,
                                         xml::DocumentCache& documents, Diagnostics& diagnostics) {
  const read::ReadContext context{documents, diagnostics};
  SourceSet sources(context, options);
  std::optional<WorkingSchema> working = run_front_end(document, options, context, sources);
  if (!working) return std::nullopt;
  return ResolvedOdd{std::move(*working), names_of_used(sources)};
}

std::optional<CompiledOdd> compile(const xml::Node& document, const Options& options,
                                   xml::DocumentCache& documents, Diagnostics& diagnostics) {
  const read::ReadContext context{documents, diagnostics};
  SourceSet sources(context, options);
  std::optional<WorkingSchema> resolved = run_front_end(document, options, context, sources);
  if (!resolved) return std::nullopt;

  xml::Arena& arena = documents.arena();
  const bool is_source = is_bare_source(document, options);
  const bool has_all_documentation = options.documentation == Documentation::all;
  WorkingSchema working = std::move(*resolved);
  if (!is_source) working = inherit_declarations(std::move(working), arena, diagnostics);
  if (has_all_documentation) working = record_original_attributes(std::move(working));
  check_values(working, diagnostics);
  if (!is_source) check_unreferenced_specs(working, diagnostics);
  RngGrammar rng_grammar = lower(working, has_all_documentation, arena, diagnostics);
  const xml::Node* schematron = nullptr;
  if (!is_source) {
    verify(working, rng_grammar, diagnostics);
    schematron = &assemble_schematron(working, arena, diagnostics);
  }
  if (diagnostics.error_count() > 0) return std::nullopt;

  CompiledOdd schema{std::move(working), std::move(rng_grammar), schematron, nullptr,
                     names_of_used(sources)};
  if (options.base_schema == BaseSchema::include && !sources.used_sources().empty()) {
    std::vector<const SpecSet*> spec_sets;
    for (const auto& [uri, source] : sources.used_sources()) spec_sets.push_back(source);
    schema.base_schema = compile_base_schema(spec_sets, schema.settings, arena);
  }
  return schema;
}

}  // namespace oddsmith::compile
