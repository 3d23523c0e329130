#include "analysis/lint/conformance.hpp"

#include "analysis/compare/renaming.hpp"
#include "analysis/compare/report.hpp"
#include "analysis/lint/extensions.hpp"

namespace oddsmith::lint {

/// What is in a namespace of its own is set aside first, then the source's names are put back, and
/// what still goes beyond the source is unclean.
ConformanceReport assess_conformance(const LintContext& context, bool lists_all) {
  using compare::Answer;
  const CompiledOdd& schema = context.schema;
  if (schema.source_names.empty()) return {Conformance::independent};
  if (!schema.base_schema)
    return {.conformance = Conformance::undecided,
            .violations = {{.text = "anything: taken whole, the source makes no legal grammar",
                            .is_certain = false}}};
  Diagnostics ignored;
  const grammar::Grammar grammar(schema.base_schema->rng_grammar, ignored);
  const compare::SchemaView whole{&schema.base_schema->rng_grammar, &grammar,
                                  schema.base_schema.get(), "the source"};
  const compare::SchemaView own{
      &schema.rng_grammar, &context.loaded.grammar(), &schema, "the ODD",
      [&](SourceLocation at) { return !context.diagnostics.is_external(at); }};
  const StrippedSchema stripped = strip_extensions(own, whole, lists_all);
  const compare::SchemaView& source = stripped.source ? stripped.source->view() : whole;
  const compare::SchemaView& compared =
      stripped.customisation ? stripped.customisation->view() : own;
  // Foreign elements may stand just where the source has wildcards.
  if (stripped.customisation && compare::check_inclusion(own, whole, false).exists == Answer::no)
    return {Conformance::conformant};

  const auto [renames, restored] = compare::match_renames_by_ident(source, compared);
  compare::InclusionResult inclusion =
      compare::check_inclusion(restored ? restored->view() : compared, source, lists_all);
  Conformance conformance = Conformance::conformant;
  if (inclusion.exists == Answer::yes) {
    conformance = Conformance::unclean;
  } else if (inclusion.exists == Answer::unknown) {
    conformance = Conformance::undecided;
  } else if (restored) {
    conformance = Conformance::renamed;
  } else if (stripped.customisation) {
    conformance = Conformance::extension;
  }
  return {conformance, stripped.additions, compare::describe(renames, own, lists_all),
          std::move(inclusion.changes)};
}

}  // namespace oddsmith::lint
