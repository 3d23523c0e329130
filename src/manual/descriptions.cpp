#include "manual/descriptions.hpp"

#include "manual/listing.hpp"
#include "manual/prose.hpp"

namespace oddsmith::manual {
namespace {

Nodes content(Loom& loom, const Prose* item, const Scope& scope) {
  if (item == nullptr) return {};
  Scope inner = scope;
  inner.language = item->language;
  Nodes nodes = content_of(loom, *item->node, inner);
  const bool has_blocks =
      std::any_of(nodes.begin(), nodes.end(), [](auto& each) { return each.is_block(); });
  if (!has_blocks) nodes = loom.make.inlines(nodes);
  return in_language(loom, with_globals(loom, *item->node, nodes, inner), item->language, scope);
}

bool is_for_all(const Prose& item) { return has_word("und mul zxx", item.language); }

}  // namespace

Nodes summary_of(Loom& loom, const Declaration& declaration, const Scope& scope) {
  const auto [gloss, description] = declaration.summary_parts(loom.languages());
  Nodes short_form = loom.make.inlines(content(loom, gloss, scope));
  if (plain_text(short_form) == declaration.ident) short_form.clear();
  if (!short_form.empty()) short_form = joined({{{.text = "("}}, short_form, {{.text = ")"}}}, "");
  return joined({short_form, content(loom, description, scope)}, " ");
}

Nodes prose_of(Loom& loom, const Declaration& declaration, std::string_view family,
               const Scope& scope) {
  const Prose* best = declaration.find_prose(family, loom.languages());
  if (best == nullptr) return {};
  const auto is_wanted = [&](const Prose& item) {
    return related_languages(item.language, "en") ||
           std::any_of(loom.languages().begin(), loom.languages().end(),
                       [&](auto wanted) { return related_languages(wanted, item.language); });
  };
  const bool has_neutral =
      std::any_of(declaration.prose.begin(), declaration.prose.end(),
                  [&](auto& item) { return is_for_all(item) && item.family() == family; });
  const bool shows_best = is_wanted(*best) || !has_neutral;
  Nodes result;
  for (const auto& item : declaration.prose) {
    const bool is_shown =
        is_for_all(item) || (shows_best && same_language(item.language, best->language));
    if (is_shown && item.family() == family)
      append(result, loom.make.blocks(content(loom, &item, scope)));
  }
  return result;
}

Nodes deprecation_of(Loom& loom, const Declaration& declaration, const Scope& scope) {
  const auto until = declaration.carried("validUntil");
  if (!until) return {};
  const Maker& make = loom.make;
  const Nodes notice{
      make.say(phrase::deprecated_until), {.text = " "}, {.text = trim(*until)}, {.text = "."}};
  return {make.holder(
      Kind::warning,
      joined({{make.node(Kind::strong, notice)},
              content(loom, declaration.find_prose("deprecationInfo", loom.languages()), scope)},
             " "))};
}

Nodes constraints_of(Loom& loom, const std::vector<Constraint>& constraints, const Scope& scope) {
  const Maker& make = loom.make;
  Nodes glossary;
  for (const auto& constraint : constraints) {
    if (constraint.mode == Mode::remove) continue;
    Nodes definition = make.blocks(summary_of(loom, constraint, scope));
    append(definition, deprecation_of(loom, constraint, scope));
    const std::string code = constraint.body == nullptr ? "" : markup_in(*constraint.body);
    if (!code.empty()) definition.push_back(highlight(code, make, nullptr));
    make.add_field(glossary, {make.leaf(Kind::name, constraint.ident)}, definition);
  }
  return make.unless_empty(Kind::glossary, glossary);
}

Nodes names_of(const Loom& loom, const std::vector<const Entry*>& entries) {
  Nodes names;
  names.reserve(entries.size());
  for (const Entry* entry : entries) names.push_back(entry->link());
  return loom.make.unless_empty(Kind::names, names);
}

Nodes summaries_of(Loom& loom, const std::vector<const Entry*>& entries, const Scope& scope) {
  Nodes rows;
  for (const Entry* entry : entries) {
    rows.push_back(loom.make.node(Kind::term, {entry->mention()}));
    rows.push_back(loom.make.holder(
        Kind::definition, summary_of(loom, *entry->spec, {scope.language, entry->spec, true})));
  }
  return loom.make.unless_empty(Kind::fields, rows);
}

}  // namespace oddsmith::manual
