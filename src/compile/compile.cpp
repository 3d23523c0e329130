#include "compile/compile.hpp"

#include "base/spelling.hpp"
#include "compile/advise.hpp"
#include "compile/chain.hpp"
#include "compile/cycles.hpp"
#include "compile/inherit.hpp"
#include "compile/lower.hpp"
#include "compile/original_attributes.hpp"
#include "compile/prune.hpp"
#include "compile/schematron.hpp"
#include "compile/source_set.hpp"
#include "compile/start.hpp"
#include "compile/token_lists.hpp"
#include "compile/unheeded.hpp"
#include "compile/verify.hpp"
#include "compile/whole_source.hpp"
#include "model/credit.hpp"
#include "read/disabling.hpp"
#include "read/spare_prose.hpp"
#include "read/spec.hpp"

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
    throw Failure((*document.elements().begin()).position(), "no-schema-spec",
                  "this file has no <schemaSpec>",
                  has_specs
                      ? "its specs make a manual without one, as with --to site, but not a schema"
                      : "an ODD declares its schema in one; 'oddsmith init' writes an example");
  }
  if (stray->is_in(ns::tei))
    throw Failure(stray->position(), "no-schema-spec", "this file has no <schemaSpec>",
                  "mind the capital S");
  throw Failure(stray->position(), "no-schema-spec",
                "this <schemaSpec> is not in the TEI namespace",
                fmt::format("add xmlns=\"{}\" to the root element", ns::tei));
}

const xml::Node& choose_schema_spec(const xml::Node& document, const std::string& ident) {
  const auto all = find_schema_specs(document);
  if (all.empty()) report_no_schema_spec(document);
  Words idents;
  for (const xml::Node* candidate : all) {
    idents.push_back(candidate->token("ident"));
    if (ident.empty() || idents.back() == ident) return *candidate;
  }
  throw Failure(
      "no-schema-spec", fmt::format("'{}' has no schemaSpec '{}'", document.source->name, ident),
      did_you_mean(ident, idents, "it has " + quoted_list(idents, "and")), Blame::environment);
}

void note_assumed_source(const SourceSet& sources, Position at, Diagnostics& diagnostics) {
  const std::optional<const Vocabulary*> mei = sources.assumed_mei();
  if (!mei) return;
  std::string release;
  if (*mei != nullptr && (*mei)->specs.begin() != (*mei)->specs.end()) {
    const xml::Node& document = (*mei)->specs.begin()->origin->document();
    const std::string edition = credit_of(document).edition;
    if (!edition.empty()) release = ", which is " + edition;
  }
  diagnostics.note(
      {"default-source", at,
       "this customisation of MEI names no source, so it builds on mei:current" + release,
       R"(to keep to one release, add source="mei:5.1" or give --source)"});
}

/// A source as a schema of its own, named after its file.
Customisation gather_source(const xml::Node& document, bool needs_specs,
                            const read::Context& context) {
  Customisation whole = gather_loose(document, context);
  if (needs_specs && whole.specs.empty()) report_no_schema_spec(document);
  whole.settings.origin = &*document.elements().begin();
  std::string_view name = document.source->address;
  name = name.substr(name.rfind('/') + 1);
  whole.settings.ident = name.substr(0, name.rfind('.'));
  return whole;
}

}  // namespace

std::optional<Schema> compile(const xml::Node& document, const Options& options,
                              xml::Library& library, Diagnostics& diagnostics) {
  const read::Context context{library, diagnostics};
  read::read_disabled_warnings(document, diagnostics);
  const bool is_source = !options.needs_schema_spec && options.spec.empty() &&
                         find_would_be_schema_spec(document) == nullptr;
  Customisation customisation = is_source
                                    ? gather_source(document, options.needs_specs, context)
                                    : gather(choose_schema_spec(document, options.spec), context);
  if (!options.language.empty())
    customisation.settings.documentation_languages = words(context.keep(options.language));

  if (!options.needs_prose)
    library.set_filter(read::spare_prose(customisation.settings.documentation_languages));
  note_overruled_source(customisation, options, diagnostics);
  const Position origin = customisation.settings.origin->position();
  SourceSet sources(context, options);
  auto merged = sources.customise(std::move(customisation));
  note_assumed_source(sources, origin, diagnostics);
  if (!merged) return std::nullopt;
  check_moduleless(*merged, diagnostics);
  Draft draft = prune(std::move(*merged), diagnostics);
  if (!is_source) draft = choose_start(std::move(draft), diagnostics);
  if (is_source && options.needs_roots) draft.settings.start = roots_of_source(draft, {});
  if (!check_cycles(draft, diagnostics)) return std::nullopt;
  draft = inherit(imply_token_lists(std::move(draft)), diagnostics);
  note_absent_language(draft, options, diagnostics);

  std::vector<std::string> source_names;
  std::vector<const Vocabulary*> vocabularies;
  for (const auto& [address, source] : sources.drawn_on()) {
    source_names.push_back(address);
    vocabularies.push_back(source);
  }
  if (!options.needs_grammar)
    return Schema{std::move(draft), {}, nullptr, nullptr, std::move(source_names)};

  if (!is_source) draft = inherit_declarations(std::move(draft), library.store(), diagnostics);
  if (options.needs_prose) draft = record_original_attributes(std::move(draft));
  check_values(draft, diagnostics);
  if (!is_source) check_strays(draft, diagnostics);

  Definitions definitions = lower(draft, options.needs_prose, library.store(), diagnostics);
  const xml::Node* schematron = nullptr;
  if (!is_source) {
    verify(draft, definitions, diagnostics);
    schematron = &assemble_schematron(draft, library.store(), diagnostics);
  }
  if (diagnostics.error_count() > 0) return std::nullopt;
  Schema schema{std::move(draft), std::move(definitions), schematron, nullptr,
                std::move(source_names)};
  if (options.needs_whole_source && !vocabularies.empty())
    schema.whole_source = compile_whole(vocabularies, schema.settings, library.store());
  return schema;
}

}  // namespace oddsmith::compile
