#include "analysis/lint/extensions.hpp"

#include <fmt/core.h>

#include <set>

#include "analysis/compare/report.hpp"
#include "analysis/validation/describe_pattern.hpp"
#include "schema/model/reference_paths.hpp"

namespace oddsmith::lint {
namespace {

using compare::SchemaView;
using grammar::ElementPattern;
using grammar::Kind;
using grammar::SimplePattern;

/// Tells what lies outside the namespaces of a source.
class NamespaceClassifier {
 public:
  NamespaceClassifier(const SchemaView& customisation, const SchemaView& source)
      : customisation_(customisation) {
    const compare::SimplePatterns roots =
        compare::leaves_of(source.grammar->start(), Kind::element);
    if (!roots.empty()) home_ = names_of(*roots.front()).ns.value_or("");
    const grammar::PatternPool& pool = source.grammar->pool();
    for (std::size_t id = 0; id < pool.size(); ++id) {
      const SimplePattern& leaf = pool[id];
      if ((leaf.kind != Kind::element && leaf.kind != Kind::attribute) ||
          !names_of(leaf).is_single())
        continue;
      if (leaf.kind == Kind::element)
        of_elements_.insert(*elements_.emplace_back(&names_of(leaf))->ns);
      of_attributes_.insert(names_of(leaf).ns.value_or(""));
    }
  }

  bool is_foreign(const Pattern& pattern) const {
    // All plain anyElements share one definition, so each is judged where it is written.
    const bool is_any = pattern.origin != nullptr && pattern.origin->is(ns::tei, "anyElement");
    if (const auto* reference = pattern.as<term::Reference>(); is_any && reference != nullptr)
      return is_foreign_wildcard(names_of(*customisation_.grammar->named(reference->key)), pattern);
    const auto* element = pattern.as<term::Element>();
    const auto* attribute = pattern.as<term::Attribute>();
    if (element == nullptr && attribute == nullptr) return false;
    const NameClass& names = element != nullptr ? element->names : attribute->names;
    if (element != nullptr && !names.is_finite())
      return (!is_any || pattern.origin->attribute("require")) &&
             is_foreign_wildcard(names, pattern);
    const auto& natives = element != nullptr ? of_elements_ : of_attributes_;
    return std::none_of(natives.begin(), natives.end(), [&](std::string_view space) {
      return names.overlaps({NameClass::Kind::any_in_namespace, space});
    });
  }

 private:
  /// One of the source's own is no addition.
  bool is_foreign_wildcard(const NameClass& names, const Pattern& pattern) const {
    return customisation_.is_user_written(pattern.location()) &&
           !names.overlaps({NameClass::Kind::any_in_namespace, home_}) &&
           std::none_of(elements_.begin(), elements_.end(),
                        [&](auto* each) { return each->overlaps(names); });
  }

  const SchemaView& customisation_;
  std::string_view home_;  ///< This is the namespace of the source's root.
  std::vector<const NameClass*> elements_;
  std::set<std::string_view> of_elements_;
  std::set<std::string_view> of_attributes_{"", ns::xml};
};

/// Takes foreign things out of patterns as a deletion would: a choice loses a branch, and a
/// sequence a member.
class Stripper {
 public:
  Stripper(RngGrammar& rng_grammar, const NamespaceClassifier& classifier)
      : classifier_(classifier) {
    for (auto& definition : rng_grammar.named) by_name_.emplace(definition.name, &definition);
  }

  void strip_all(RngGrammar& rng_grammar) {
    for (auto& definition : rng_grammar.named) remains(definition);
    if (!remains(rng_grammar.start)) rng_grammar.start.term = term::NotAllowed{};
    while (!contents_.empty()) {
      Pattern& content = *contents_.back();
      contents_.pop_back();
      remains(content);
    }
  }

 private:
  bool remains(Definition& definition) {
    if (const auto known = outcomes_.find(&definition); known != outcomes_.end())
      return known->second;
    const bool result = remains(definition.pattern);
    return outcomes_[&definition] = result;
  }

  /// A pattern of which nothing remains is left empty.
  bool remains(Pattern& pattern) {
    const bool is_kept = !classifier_.is_foreign(pattern) && survives(pattern);
    const bool is_optional = pattern.occurs.min == 0;
    if (!is_kept) pattern = {};
    return is_kept || is_optional;
  }

  bool survives(Pattern& pattern) {
    if (const auto* reference = pattern.as<term::Reference>())
      return remains(*by_name_.at(reference->key));
    if (pattern.is<term::Element>()) contents_.push_back(&pattern.children.front());
    if (!pattern.is<term::Group>() || pattern.children.empty()) return true;
    bool has_any = false;
    for (Pattern& child : pattern.children) {
      const bool is_left = remains(child);
      if (!is_left && pattern.is_group(Connector::alternate)) child.term = term::NotAllowed{};
      has_any = has_any || is_left;
    }
    return has_any;
  }

  const NamespaceClassifier& classifier_;
  std::unordered_map<std::string_view, Definition*> by_name_;
  std::unordered_map<const Definition*, bool> outcomes_;
  std::vector<Pattern*> contents_;
};

/// Lets the elements with these keys be roots.
void add_roots(RngGrammar& rng_grammar, const std::set<std::string_view>& keys) {
  std::vector<Pattern> roots = patterns(std::move(rng_grammar.start));
  for (const auto& each : rng_grammar.named) {
    if (each.spec != nullptr && each.pattern.is<term::Element>() && keys.contains(each.spec->key))
      roots.push_back(make_ref(each.name));
  }
  const xml::Node* origin = roots.front().origin;
  rng_grammar.start = group(Connector::alternate, std::move(roots), origin);
}

/// Collects the foreign things that stand directly in native elements or at the root, by their
/// namespace.
class Additions {
 public:
  void add(const SimplePattern& leaf, const Pattern& pattern) {
    auto& [leaves, at] =
        by_namespace_[names_of(leaf).is_single() ? names_of(leaf).ns.value_or("") : ""];
    if (leaves.empty()) at = pattern.location();
    leaves.push_back(&leaf);
  }

  std::vector<compare::Change> describe(bool lists_all) const {
    std::vector<compare::Change> lines;
    for (const auto& [space, found] : by_namespace_) {
      lines.push_back({compare::format_list(validation::describe_names(found.first), lists_all) +
                           (space.empty() ? "" : fmt::format(" in the namespace {}", space)),
                       found.second});
    }
    return lines;
  }

 private:
  std::map<std::string_view, std::pair<compare::SimplePatterns, SourceLocation>> by_namespace_;
};

}  // namespace

StrippedSchema strip_extensions(const SchemaView& customisation, const SchemaView& source,
                                bool lists_all) {
  const NamespaceClassifier classifier(customisation, source);
  const compare::SimplePatterns roots =
      compare::leaves_of(customisation.grammar->start(), Kind::element);
  Additions additions;
  std::set<std::string_view> enclosed;
  bool has_natives = false;
  for (const ElementPattern* element : customisation.grammar->reachable_elements()) {
    if (!classifier.is_foreign(*element->pattern)) {
      has_natives = has_natives || element->names().is_finite();
      for (const SimplePattern* leaf : compare::leaves_of(element->content, Kind::attribute)) {
        if (classifier.is_foreign(*leaf->leaf)) additions.add(*leaf, *leaf->leaf);
      }
      continue;
    }
    additions.add(*element->node, *element->pattern);
    for (const SimplePattern* child : compare::leaves_of(element->content, Kind::element)) {
      const ElementPattern& inner = *child->element;
      if (inner.names().is_single() && !classifier.is_foreign(*inner.pattern) &&
          inner.spec != nullptr && !contains(roots, child))
        enclosed.insert(inner.spec->key);
    }
  }
  for (const auto& definition : customisation.rng_grammar->named) {
    for_each_pattern(definition.pattern, [&](const Pattern& each) {
      const auto* reference = each.as<term::Reference>();
      if (reference != nullptr && classifier.is_foreign(each))
        additions.add(*customisation.grammar->named(reference->key), each);
    });
  }
  StrippedSchema stripped{.additions = additions.describe(lists_all)};
  if (stripped.additions.empty() || !has_natives) return {};
  RngGrammar customisation_grammar{customisation.rng_grammar->start,
                                   customisation.rng_grammar->named};
  RngGrammar source_grammar{source.rng_grammar->start, source.rng_grammar->named};
  Stripper(customisation_grammar, classifier).strip_all(customisation_grammar);
  add_roots(customisation_grammar, enclosed);
  add_roots(source_grammar, enclosed);
  stripped.customisation =
      std::make_unique<compare::DerivedSchema>(customisation, std::move(customisation_grammar));
  stripped.source = std::make_unique<compare::DerivedSchema>(source, std::move(source_grammar));
  return stripped;
}

}  // namespace oddsmith::lint
