#include "legacy/migrate/plan.hpp"

#include <fmt/core.h>

#include "schema/dtd/content_models.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::migrate {
namespace {

void count_words(std::string_view text, std::map<std::string, int>& counts) {
  for (const dtd::Token& token : dtd::tokenize(text)) {
    if (token.kind == dtd::Token::Kind::word) ++counts[token.text];
    if (token.kind == dtd::Token::Kind::literal &&
        token.inner().find_first_of("'\"") == std::string::npos)
      count_words(token.inner(), counts);
  }
}

/// The TEI's names are spelt as it spells them, and the others as the project mostly does.
void choose_spellings(const p4::P4Customisation& customisation, const StringViews& user_texts,
                      Plan& plan) {
  std::map<std::string, int> counts;
  for (const auto text : user_texts) {
    for (const dtd::MarkupDeclaration& item : dtd::items_in(text)) {
      if (item.kind == dtd::MarkupDeclaration::Kind::declaration) count_words(item.text, counts);
    }
  }
  for (const dtd::ElementDecl& element : customisation.renamed_standard.elements) {
    if (customisation.is_user_written(element.at)) continue;
    plan.element_spellings.emplace(ascii_lower(element.name), element.name);
    for (const auto& each : element.attributes)
      plan.attribute_spellings.emplace(ascii_lower(each.name), each.name);
  }
  for (const dtd::ElementDecl& element : customisation.custom.elements) {
    std::string best = element.name;
    for (const auto& [spelling, count] : counts) {
      if (iequals(spelling, best) && count > (counts.contains(best) ? counts.at(best) : 0))
        best = spelling;
    }
    plan.element_spellings.emplace(ascii_lower(element.name), best);
    for (const auto& each : element.attributes)
      plan.attribute_spellings.emplace(ascii_lower(each.name), each.name);
  }
}

std::optional<dtd::Names> attributes_added(const dtd::ElementDecl& copy,
                                           const dtd::ElementDecl& original) {
  if (copy.content != original.content ||
      ascii_lower(as_text(copy.model)) != ascii_lower(as_text(original.model))) {
    const auto bare = [](const dtd::ElementDecl& each) {
      return prune(each.model, [](auto& /*name*/) { return true; })
          .model.value_or(dtd::ContentModel{});
    };
    if (copy.content != original.content ||
        ascii_lower(as_text(bare(copy))) != ascii_lower(as_text(bare(original))))
      return std::nullopt;
  }
  for (dtd::AttributeDef each : original.attributes) {
    const dtd::AttributeDef* copied = copy.find(each.name);
    if (copied == nullptr) return std::nullopt;
    // The two names may differ in case.
    each.name = copied->name;
    if (each != *copied) return std::nullopt;
  }
  dtd::Names added;
  for (const auto& each : copy.attributes) {
    if (original.find(each.name) == nullptr) added.push_back(each.name);
  }
  return added;
}

/// The class cannot take an element that stands beside it in some model: it would be there twice.
void plan_inclusion(const std::string& name, const dtd::ElementDecl& parent, const dtd::Dtd& dtd,
                    Plan& plan, MigrationReport& notes) {
  const auto spelling = plan.element_spellings.find(ascii_lower(name));
  const std::string members = ascii_lower(replace_all(dtd.parameter("m.Incl"), "|", " "));
  const StringViews listed = split_whitespace(members);
  if (spelling == plan.element_spellings.end() || contains(listed, ascii_lower(name)) ||
      contains(plan.new_inclusions, spelling->second))
    return;
  for (const dtd::ElementDecl& element : dtd.elements) {
    const dtd::Names children = names_in(element.model);
    const auto is_member = [&](const std::string& each) {
      return contains(listed, ascii_lower(each));
    };
    if (contains(children, name) && std::any_of(children.begin(), children.end(), is_member)) {
      notes.add(Code::needs_a_person, parent.at,
                fmt::format("the inclusion of '{}' is dropped, since '{}' has both it and "
                            "the class Incl; add it to the models that need it",
                            name, element.name));
      return;
    }
  }
  plan.new_inclusions.push_back(spelling->second);
  notes.add(Code::approximation, parent.at,
            fmt::format("'{}' was an inclusion of '{}', and is now in the class Incl, which most "
                        "elements of a text allow",
                        spelling->second, parent.name));
}

void plan_direct_inclusions(const p4::P4Customisation& customisation, Plan& plan) {
  Diagnostics ignored;
  const dtd::Dtd dtd = prune_undeclared(customisation.custom, ignored);
  const std::string members = ascii_lower(replace_all(dtd.parameter("m.Incl"), "|", " "));
  for (const auto& [name, included] : inclusions_in(dtd)) {
    const dtd::Names children = names_in(dtd.find(name)->model);
    const bool has_class = std::any_of(children.begin(), children.end(), [&](auto& each) {
      return contains(split_whitespace(members), ascii_lower(each));
    });
    for (const auto& each : included) {
      if (!has_class && !contains(children, each) && customisation.tei_name_of(name).empty())
        plan.direct_inclusions[ascii_lower(name)].push_back(
            plan.element_spellings.at(ascii_lower(each)));
    }
  }
}

void find_attribute_entities(std::string_view text, const dtd::Dtd& dtd, Plan& plan) {
  for (const dtd::MarkupDeclaration& item : dtd::items_in(text)) {
    if (!ascii_lower(item.text).starts_with("<!attlist")) continue;
    for (const dtd::Token& token : dtd::tokenize(item.text)) {
      const std::string_view meaning =
          token.kind == dtd::Token::Kind::reference ? dtd.parameter(token.inner()) : "";
      if (split_whitespace(meaning).size() > 2 && is_letter(meaning.front()) &&
          split_whitespace(meaning)[1] != "|")
        plan.attribute_entities.insert(token.inner());
    }
  }
}

}  // namespace

Plan plan_for(const p4::P4Customisation& customisation, const StringViews& user_texts,
              Target target, MigrationReport& notes) {
  Plan plan;
  choose_spellings(customisation, user_texts, plan);
  plan_direct_inclusions(customisation, plan);
  for (const auto text : user_texts) find_attribute_entities(text, customisation.custom, plan);
  for (const dtd::ElementDecl& element : customisation.custom.elements) {
    if (!customisation.is_user_written(element.at)) continue;
    for (const auto& name : element.inclusions)
      plan_inclusion(name, element, customisation.custom, plan, notes);
    const dtd::ElementDecl* original = customisation.renamed_standard.find(element.name);
    // SGML allows an element only one list of attributes, so it needs the copy.
    if (target == Target::xml_and_sgml || original == nullptr ||
        customisation.is_user_written(original->at))
      continue;
    if (auto added = attributes_added(element, *original)) {
      plan.redundant_redeclarations.emplace(ascii_lower(element.name), std::move(*added));
      plan.redundant_suppressions.insert(customisation.tei_name_of(element.name));
    }
  }
  return plan;
}

}  // namespace oddsmith::migrate
