#include "legacy/p5/odd_plan.hpp"

#include <fmt/core.h>

#include "schema/dtd/content_models.hpp"

namespace oddsmith::p5 {
namespace {

using ClassNames = std::vector<std::string>;

/// Those of the table come first, in its order. Of the others, one that fewer elements may contain
/// comes earlier.
ClassNames candidate_classes(const Mapping& mapping, SchemaMatcher& p5) {
  ClassNames names;
  const auto add = [&](std::string_view name) {
    if (p5.has_element(symbol_of(probe_namespace, name)) && !contains(names, name))
      names.emplace_back(name);
  };
  for (const Rule& rule : mapping.rules()) {
    if (rule.action == Action::model_class) add(rule.arguments.front());
  }
  std::set<std::pair<std::ptrdiff_t, std::string_view>> others;
  const SpecTable& specs = p5.odd().specs;
  for (const Spec& spec : specs) {
    const Symbol probe = symbol_of(probe_namespace, spec.key);
    if (!p5.has_element(probe) || contains(names, spec.key)) continue;
    others.emplace(std::count_if(specs.begin(), specs.end(),
                                 [&](const Spec& parent) {
                                   return p5.may_contain(Symbol(parent.key), probe);
                                 }),
                   spec.key);
  }
  for (const auto& [parents, name] : others) add(name);
  return names;
}

/// Returns, for each place where the element stands in one of the TEI, the classes that allow that.
std::set<ClassNames> classes_by_place(const Symbol& element, const ProjectUsage& usage,
                                      const ClassNames& candidates, SchemaMatcher& p5) {
  std::set<ClassNames> places;
  for (const auto& [parent, used] : usage.elements) {
    if (!used.is_tei()) continue;
    for (const auto& [children, place] : used.contents) {
      if (!contains(children, element)) continue;
      ClassNames allowing;
      for (const std::string& name : candidates) {
        const Symbol probe = symbol_of(probe_namespace, name);
        if (!p5.may_contain(parent, probe)) continue;
        Symbols trial = children;
        std::replace(trial.begin(), trial.end(), element, probe);
        if (p5.accepts(parent, trial)) allowing.push_back(name);
      }
      if (!allowing.empty()) places.insert(std::move(allowing));
    }
  }
  return places;
}

/// After the classes of the DTD, it takes each time the one that serves the most places.
ClassNames cover(std::set<ClassNames> places, ClassNames chosen, const ClassNames& candidates) {
  const auto served_by = [](const std::string& name) {
    return [&name](const ClassNames& place) { return contains(place, name); };
  };
  std::erase_if(chosen, [&](const std::string& name) { return !contains(candidates, name); });
  for (const std::string& name : chosen) std::erase_if(places, served_by(name));
  while (!places.empty()) {
    const auto count = [&](const std::string& name) {
      return std::count_if(places.begin(), places.end(), served_by(name));
    };
    const auto best = std::max_element(candidates.begin(), candidates.end(),
                                       [&](auto& a, auto& b) { return count(a) < count(b); });
    chosen.push_back(*best);
    std::erase_if(places, served_by(*best));
  }
  return chosen;
}

void add_module_of(std::string_view key, const SchemaMatcher& p5, OddPlan& plan) {
  if (const Spec* spec = p5.odd().specs.find(key)) plan.modules.emplace(spec->module);
}

std::string name_in(const Symbol& symbol) {
  if (symbol == text_symbol) return "text";
  return is_foreign(symbol)
             ? fmt::format("{}:{}", project_prefix, symbol.substr(symbol.rfind('}') + 1))
             : symbol;
}

}  // namespace

void choose_modules_and_classes(OddPlan& plan, const Mapping& mapping, SchemaMatcher& p5) {
  plan.modules = {"tei", "core", "header", "textstructure"};
  const bool has_own_elements = std::any_of(plan.usage.elements.begin(), plan.usage.elements.end(),
                                            [](const auto& each) { return !each.second.is_tei(); });
  const ClassNames candidates = has_own_elements ? candidate_classes(mapping, p5) : ClassNames{};
  for (const auto& [symbol, used] : plan.usage.elements) {
    for (const std::string& name : used.tei_attributes)
      add_module_of(p5.find_attribute(symbol, name)->declared_in, p5, plan);
    if (used.is_tei()) {
      add_module_of(symbol, p5, plan);
      continue;
    }
    plan.classes[symbol] = cover(classes_by_place(symbol, plan.usage, candidates, p5),
                                 used.declared ? used.declared->classes : ClassNames{}, candidates);
    for (const std::string& name : plan.classes[symbol]) add_module_of(name, p5, plan);
  }
}

bool allow_further_children(OddPlan& plan, SchemaMatcher& draft, migrate::MigrationReport& notes) {
  for (const auto& [symbol, used] : plan.usage.elements) {
    if (!draft.has_element(symbol)) continue;
    for (const auto& [children, place] : used.contents) {
      if (draft.accepts(symbol, children)) continue;
      std::set<Symbol>& further = plan.further_children[symbol];
      std::set<std::string> misplaced;
      for (const Symbol& child : children) {
        if (!draft.accepts(symbol, {child})) further.insert(child);
        if (!draft.may_contain(symbol, child)) misplaced.insert(name_in(child));
      }
      if (!used.is_tei()) continue;
      notes.add_at(
          Code::needs_a_person, place,
          misplaced.empty()
              ? fmt::format("P5 does not allow this content of {}, so the ODD loosens it", symbol)
              : fmt::format("P5 does not allow {} in {}, so the ODD does", join(misplaced, " or "),
                            symbol));
    }
  }
  return !plan.further_children.empty();
}

void describe(const OddPlan& plan, migrate::MigrationReport& notes) {
  for (const auto& [symbol, used] : plan.usage.elements) {
    std::vector<std::string> attributes;
    for (const auto& [key, own] : used.own_attributes) attributes.push_back('@' + own.name);
    if (!used.is_tei()) {
      const ClassNames& classes = plan.classes.at(symbol);
      notes.add(Code::added, {},
                fmt::format("the element {}{}", used.name,
                            classes.empty() ? "" : ", in " + join(classes, " and ")));
    } else if (!attributes.empty()) {
      notes.add(Code::added, {}, fmt::format("on {}: {}", symbol, join(attributes, ", ")));
    }
    for (const auto& [name, place] : used.missing_attributes)
      notes.add_at(Code::needs_a_person, place,
                   fmt::format("P5 requires {}/@{}, so the ODD makes it optional", symbol, name));
  }
}

bool is_conformant(const OddPlan& plan) {
  return std::none_of(plan.usage.elements.begin(), plan.usage.elements.end(), [&](auto& each) {
    return each.second.is_tei() &&
           (plan.further_children.contains(each.first) || !each.second.missing_attributes.empty());
  });
}

}  // namespace oddsmith::p5
