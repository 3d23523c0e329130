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
  const xml::Node* stray = find_would_be_schema_spec(document);
  if (stray == nullptr) {
    bool has_specs = false;
    xml::walk(document, [&](const xml::Node& node) {
      return !(has_specs = has_specs || read::is_spec(node));
    });
    throw DiagnosticError(
        (*document.elements().begin()).location(), Code::no_schema_spec,
        "this file has no <schemaSpec>",
        has_specs ? "its specs make a manual without one, as with --to site, but not a schema"
                  : "an ODD declares its schema in one; 'oddsmith init' writes an example");
  }
  if (stray->is_in(ns::tei))
    throw DiagnosticError(stray->location(), Code::no_schema_spec, "this file has no <schemaSpec>",
                          "mind the capital S");
  throw DiagnosticError(stray->location(), Code::no_schema_spec,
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
Customisation gather_source(const xml::Node& document, bool needs_specs,
                            const read::ReadContext& context) {
  Customisation whole = gather_top_level_specs(document, context);
  if (needs_specs && whole.specs.empty()) report_no_schema_spec(document);
  whole.settings.origin = &*document.elements().begin();
  std::string_view name = document.source->uri;
  name = name.substr(name.rfind('/') + 1);
  whole.settings.ident = name.substr(0, name.rfind('.'));
  return whole;
}

}  // namespace

std::optional<CompiledOdd> compile(const xml::Node& document, const Options& options,
                                   xml::DocumentCache& documents, Diagnostics& diagnostics) {
  const read::ReadContext context{documents, diagnostics};
  read::read_suppressions(document, diagnostics);
  const bool is_source = !options.needs_schema_spec && options.spec.empty() &&
                         find_would_be_schema_spec(document) == nullptr;
  Customisation customisation = is_source
                                    ? gather_source(document, options.needs_specs, context)
                                    : gather(choose_schema_spec(document, options.spec), context);
  if (!options.language.empty())
    customisation.settings.documentation_languages =
        split_whitespace(context.save(options.language));

  if (!options.needs_prose)
    documents.set_filter(read::skip_unneeded_docs(customisation.settings.documentation_languages));
  note_ignored_source_option(customisation, options, diagnostics);
  const SourceLocation origin = customisation.settings.origin->location();
  SourceSet sources(context, options);
  auto merged = sources.customise(std::move(customisation));
  note_assumed_source(sources, origin, diagnostics);
  if (!merged) return std::nullopt;
  check_moduleless(*merged, diagnostics);
  WorkingSchema working = prune(std::move(*merged), diagnostics);
  if (!is_source) working = choose_start(std::move(working), diagnostics);
  if (is_source && options.needs_roots) working.settings.start = roots_of_source(working, {});
  if (!check_cycles(working, diagnostics)) return std::nullopt;
  working = inherit(imply_token_lists(std::move(working)), diagnostics);
  note_absent_language(working, options, diagnostics);

  std::vector<std::string> source_names;
  std::vector<const SpecSet*> spec_sets;
  for (const auto& [uri, source] : sources.used_sources()) {
    source_names.push_back(uri);
    spec_sets.push_back(source);
  }
  if (!options.needs_grammar)
    return CompiledOdd{std::move(working), {}, nullptr, nullptr, std::move(source_names)};

  if (!is_source)
    working = inherit_declarations(std::move(working), documents.arena(), diagnostics);
  if (options.needs_prose) working = record_original_attributes(std::move(working));
  check_values(working, diagnostics);
  if (!is_source) check_unreferenced_specs(working, diagnostics);

  RngGrammar rng_grammar = lower(working, options.needs_prose, documents.arena(), diagnostics);
  const xml::Node* schematron = nullptr;
  if (!is_source) {
    verify(working, rng_grammar, diagnostics);
    schematron = &assemble_schematron(working, documents.arena(), diagnostics);
  }
  if (diagnostics.error_count() > 0) return std::nullopt;
  CompiledOdd schema{std::move(working), std::move(rng_grammar), schematron, nullptr,
                     std::move(source_names)};
  if (options.needs_base_schema && !spec_sets.empty())
    schema.base_schema = compile_base_schema(spec_sets, schema.settings, documents.arena());
  return schema;
}

}  // namespace oddsmith::compile
