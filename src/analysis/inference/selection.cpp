#include "analysis/inference/plan.hpp"

namespace oddsmith::inference {
namespace {

using Keys = std::set<std::string_view>;

void add_keys_reached(const Pattern& pattern, const SpecTable& specs, Keys& keys) {
  for_each_pattern(pattern, [&](const Pattern& each) {
    const auto* reference = each.as<term::Reference>();
    const Spec* spec = reference == nullptr ? nullptr : specs.find(reference->key);
    if (spec == nullptr || spec->kind == SpecKind::element || !keys.insert(spec->key).second)
      return;
    if (spec->content) add_keys_reached(*spec->content, specs, keys);
  });
}

class SpecSelector {
 public:
  SpecSelector(const CorpusUsage& usage, const Vocabulary& source) : specs_(source.odd().specs) {
    Keys referenced;
    for (const auto& [name, used] : usage.elements) {
      const KnownElement* known = source.find(name);
      if (known == nullptr || known->spec == nullptr) continue;
      counts_[known->spec->key] = used.count;
      if (known->spec->content) add_keys_reached(*known->spec->content, specs_, referenced);
      for (const auto& entry : used.attributes) {
        if (!known->attributes.contains(entry.first) && known->has_attribute(entry.first))
          keep_ways_to(*known->spec, [&](const Spec& each) { return has_attribute_pattern(each); });
      }
      for (const auto& [attribute_name, attribute] : known->attributes) {
        if (used.attributes.contains(attribute_name) || attribute->spec.usage == Usage::required)
          keep_attribute(*known->spec, *attribute);
      }
    }
    needed_.insert(referenced.begin(), referenced.end());
    for (const std::string_view key : referenced) keep_all_attributes_of(specs_.at(key));
    for (const auto& [key, count] : counts_) {
      keep_ways_to(specs_.at(key), [&](const Spec& each) {
        return each.kind == SpecKind::model_class && referenced.contains(each.key);
      });
    }
  }

  void select(Plan& plan) {
    select_modules(plan);
    for (const Spec& spec : specs_) {
      const bool is_element = counts_.contains(spec.key);
      if (spec.kind == SpecKind::module || spec.kind == SpecKind::pattern ||
          (!is_element && !needed_.contains(spec.key)))
        continue;
      if (!modules_.contains(spec.module)) plan.specs.push_back({spec.kind, std::string(spec.key)});
      delete_unused_classes_of(spec, plan);
      if (spec.kind == SpecKind::attribute_class) delete_unused_attributes_of(spec, plan);
    }
  }

 private:
  /// An attRef passes attributes on as a membership does.
  std::vector<const Spec*> classes_of(const Spec& spec) const {
    std::vector<const Spec*> classes;
    for (const Membership& each : spec.memberships()) classes.push_back(specs_.find(each.key));
    for_each_entry<AttributeReference>(spec.attribute_list, [&](const AttributeReference& each) {
      classes.push_back(specs_.find(each.owner));
    });
    std::erase(classes, nullptr);
    return classes;
  }

  /// Keeps each class that lies on a way from a spec up to a wanted one, and returns whether there
  /// is any.
  template <class Predicate>
  bool keep_ways_to(const Spec& spec, const Predicate& is_wanted) {
    std::map<const Spec*, bool> known;
    return keep_ways_to(spec, is_wanted, known);
  }

  template <class Predicate>
  bool keep_ways_to(const Spec& spec, const Predicate& is_wanted,
                    std::map<const Spec*, bool>& known) {
    if (const auto found = known.find(&spec); found != known.end()) return found->second;
    bool leads_there = is_wanted(spec);
    for (const Spec* each : classes_of(spec))
      leads_there = keep_ways_to(*each, is_wanted, known) || leads_there;
    if (leads_there && spec.is_class()) needed_.insert(spec.key);
    return known[&spec] = leads_there;
  }

  void keep_attribute(const Spec& element, const ResolvedAttribute& attribute) {
    kept_attributes_.emplace(attribute.declared_in, attribute.spec.ident);
    keep_ways_to(element, [&](const Spec& each) { return each.key == attribute.declared_in; });
    if (attribute.spec.datatype) add_keys_reached(attribute.spec.datatype->item, specs_, needed_);
  }

  /// A content model in RELAX NG may refer to the attributes of a class.
  void keep_all_attributes_of(const Spec& spec) {
    if (spec.kind != SpecKind::attribute_class || !spec.attributes) return;
    for_each_attribute(*spec.attributes,
                       [&](const ResolvedAttribute& each) { keep_attribute(spec, each); });
  }

  /// Tells whether it has an attRef to a pattern of an external grammar.
  bool has_attribute_pattern(const Spec& spec) const {
    bool is_found = false;
    for_each_entry<AttributeReference>(spec.attribute_list, [&](const AttributeReference& each) {
      const Spec* owner = specs_.find(each.owner);
      is_found = is_found || (owner != nullptr && owner->kind == SpecKind::pattern);
    });
    return is_found;
  }

  /// A module with no elements is infrastructure, such as "tei", and is taken whole.
  void select_modules(Plan& plan) {
    std::map<std::string_view, Counts> elements;
    Keys with_elements;
    Keys with_needed_specs;
    for (const Spec& spec : specs_) {
      if (spec.kind == SpecKind::element) with_elements.insert(spec.module);
      if (spec.kind == SpecKind::element && counts_.contains(spec.key))
        elements[spec.module].emplace_back(spec.ident, counts_.at(spec.key));
      if (needed_.contains(spec.key)) with_needed_specs.insert(spec.module);
    }
    for (const Spec& spec : specs_) {
      const std::string_view module = spec.module;
      const bool is_wanted = elements.contains(module) || (with_needed_specs.contains(module) &&
                                                           !with_elements.contains(module));
      if (module.empty() || !is_wanted || !modules_.insert(module).second) continue;
      Counts& counts = elements[module];
      std::sort(counts.begin(), counts.end());
      plan.modules.push_back({std::string(module), counts});
    }
  }

  void delete_unused_classes_of(const Spec& spec, Plan& plan) const {
    for (const Spec* each : classes_of(spec)) {
      if (each->kind == SpecKind::attribute_class && !needed_.contains(each->key) &&
          modules_.contains(each->module))
        plan.classes[std::string(each->key)] = {each->kind, Mode::remove, std::string(each->key)};
    }
  }

  void delete_unused_attributes_of(const Spec& owner, Plan& plan) const {
    if (!owner.attributes) return;
    SpecChange change{owner.kind, Mode::change, std::string(owner.key)};
    for_each_attribute(*owner.attributes, [&](const ResolvedAttribute& each) {
      if (each.declared_in == owner.key && !kept_attributes_.contains({owner.key, each.spec.ident}))
        change.deleted.push_back(AttributeIdent::of(each.spec));
    });
    if (!change.deleted.empty()) plan.classes[std::string(owner.key)] = std::move(change);
  }

  const SpecTable& specs_;
  std::map<std::string_view, std::size_t>
      counts_;  ///< It has the key of each element that is used.
  Keys needed_;
  Keys modules_;
  std::set<std::pair<std::string_view, std::string_view>>
      kept_attributes_;  ///< Each is an owner and an ident.
};

}  // namespace

std::set<std::string_view> keys_reached_from(const Pattern& pattern, const SpecTable& specs) {
  Keys keys;
  add_keys_reached(pattern, specs, keys);
  return keys;
}

void select_used_specs(const CorpusUsage& usage, const Vocabulary& source, Plan& plan) {
  SpecSelector(usage, source).select(plan);
}

}  // namespace oddsmith::inference
