#include "lint/standing.hpp"

#include "compare/phrases.hpp"
#include "compare/renaming.hpp"
#include "lint/extensions.hpp"

namespace oddsmith::lint {

/// What is in a namespace of its own is set aside first, then the source's names are put back, and
/// what still goes beyond the source is unclean.
Assessment assess(const Subject& subject, bool lists_all) {
  using compare::Answer;
  const Schema& schema = subject.schema;
  if (schema.source_names.empty()) return {Standing::independent};
  if (!schema.whole_source)
    return {.standing = Standing::undecided,
            .excesses = {{.text = "anything: taken whole, the source makes no legal grammar",
                          .is_certain = false}}};
  Diagnostics unheard;
  const grammar::Grammar grammar(schema.whole_source->definitions, unheard);
  const compare::Party whole{&schema.whole_source->definitions, &grammar, schema.whole_source.get(),
                             "the source"};
  const compare::Party own{&schema.definitions, &subject.rules.grammar(), &schema, "the ODD",
                           [&](Position at) { return !subject.diagnostics.is_muted(at); }};
  const Core core = core_of(own, whole, lists_all);
  const compare::Party& source = core.source ? core.source->party() : whole;
  const compare::Party& stripped = core.customisation ? core.customisation->party() : own;
  // Foreign elements may stand just where the source has wildcards.
  if (core.customisation && compare::find_surplus(own, whole, false).exists == Answer::no)
    return {Standing::conformant};

  const auto [renames, restored] = compare::restore_by_ident(source, stripped);
  compare::Surplus surplus =
      compare::find_surplus(restored ? restored->party() : stripped, source, lists_all);
  const Standing standing = surplus.exists == Answer::yes       ? Standing::unclean
                            : surplus.exists == Answer::unknown ? Standing::undecided
                            : restored                          ? Standing::renamed
                            : core.customisation                ? Standing::extension
                                                                : Standing::conformant;
  return {standing, core.additions, compare::describe(renames, own, lists_all),
          std::move(surplus.changes)};
}

}  // namespace oddsmith::lint
