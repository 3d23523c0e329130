#include "analysis/compare/difference_tracer.hpp"

#include <fmt/core.h>

namespace oddsmith::compare {
namespace {

using Category = Difference::Category;

/// Returns what a definition is known by in another version of its schema, whose prefix may differ.
std::string_view key_of(const Definition& definition) {
  return definition.spec != nullptr ? definition.spec->key : definition.name;
}

/// Returns null for an element that RELAX NG declares.
const Spec* spec_of(const ElementPattern* element) {
  const bool is_from_spec = element != nullptr && element->spec != nullptr &&
                            element->spec->kind == SpecKind::element &&
                            element->pattern->origin == &element->spec->latest();
  return is_from_spec ? element->spec : nullptr;
}

SourceLocation location_of(const Exclusion* exclusion, std::string_view key) {
  return exclusion == nullptr ? SourceLocation{} : exclusion->location(key);
}

SourceLocation membership_of(const Spec* member, std::string_view class_key) {
  for (const auto& each :
       member == nullptr ? std::span<const Membership>() : member->memberships()) {
    if (each.key == class_key) return each.origin->location();
  }
  return {};
}

SourceLocation selection_of(const Spec* spec) {
  return spec == nullptr || spec->selected_by == nullptr ? SourceLocation{}
                                                         : spec->selected_by->location();
}

const ResolvedAttribute* attribute_of(const Spec* spec, const SimplePattern& leaf) {
  const ResolvedAttribute* found = nullptr;
  if (spec == nullptr || !spec->attributes) return found;
  for_each_attribute(*spec->attributes, [&](const ResolvedAttribute& each) {
    if (&each.spec.latest() == leaf.leaf->origin) found = &each;
  });
  return found;
}

/// Returns the one datatype that the values of an attribute are made of, if there is just one.
const Definition* datatype_of(const SimplePattern& attribute, const DefinitionIndex& index) {
  std::vector<const Definition*> named;
  for_each_pattern(*attribute.leaf, [&](const Pattern& each) {
    if (const auto* reference = each.as<term::Reference>())
      named.push_back(index.at(reference->key));
  });
  return named.size() == 1 ? named.front() : nullptr;
}

SourceLocation latest_of(const Definition& definition) {
  return definition.spec != nullptr ? definition.spec->location() : definition.pattern.location();
}

}  // namespace

const ReferencePaths& DifferenceTracer::Tracer::paths(const ElementPattern& element) {
  if (last_element == &element && last_paths) return *last_paths;
  last_element = &element;
  return last_paths.emplace(*element.pattern, index);
}

const Spec* DifferenceTracer::Tracer::spec(std::string_view key) const {
  return view.odd == nullptr ? nullptr : view.odd->specs.find(key);
}

const Exclusion* DifferenceTracer::Tracer::exclusion(std::string_view key) const {
  return provenance.find_exclusion(key);
}

DifferenceTracer::DifferenceTracer(const SchemaView& sub, const SchemaView& super,
                                   type_inclusion::ValueInclusion& value_inclusion)
    : sub_(sub), super_(super), value_inclusion_(value_inclusion) {
  const SimplePatterns roots = leaves_of(super.grammar->start(), Kind::element);
  if (!roots.empty()) super_namespace_ = names_of(*roots.front()).ns.value_or("");
}

/// The last place is the one to fall back on.
Origin DifferenceTracer::first_user_written(std::string_view through,
                                            std::initializer_list<SourceLocation> locations) const {
  for (const SourceLocation at : locations) {
    if (at.text != nullptr && (sub_.view.is_user_written(at) || super_.view.is_user_written(at)))
      return {through, at, true};
  }
  return {through, *std::prev(locations.end())};
}

Origin DifferenceTracer::origin_of(const Difference& difference) {
  switch (difference.category) {
    case Category::element: return of_element(*difference.element);
    case Category::root: {
      const auto start = [](const SchemaView& view) {
        return view.odd == nullptr ? view.grammar->start_location()
                                   : view.odd->settings.origin->location_of("start");
      };
      const bool names_roots =
          sub_.view.odd == nullptr || sub_.view.odd->settings.origin->attribute("start");
      return first_user_written({}, {names_roots ? start(sub_.view) : SourceLocation{},
                                     start(super_.view), start(sub_.view)});
    }
    case Category::child: return of_child(difference);
    case Category::lacking_child: return of_lacking_child(difference);
    case Category::attribute: return of_attribute(difference);
    case Category::lacking_attribute: return of_lacking_attribute(difference);
    case Category::value:
      return difference.leaf->kind == Kind::attribute ? of_value(difference)
                                                      : of_content(difference);
    default: return of_content(difference);
  }
}

Origin DifferenceTracer::of_element(const ElementPattern& element) const {
  const Spec* spec = spec_of(&element);
  // A namespace is worth naming where it is not that of the root of `super`.
  const std::string_view space = element.names().ns.value_or("");
  const std::string_view foreign = space == super_namespace_ ? "" : space;
  if (spec == nullptr)
    return {foreign, element.pattern->location(),
            sub_.view.odd != nullptr && sub_.view.is_user_written(element.pattern->location())};
  const Exclusion* exclusion = super_.exclusion(spec->key);
  const std::string_view module =
      spec->module.empty() || (spec->selected_by == nullptr && !foreign.empty() &&
                               sub_.view.is_user_written(spec->origin->location()))
          ? foreign
          : spec->module;
  if (const Spec* twin = super_.spec(spec->key);
      twin != nullptr && super_.view.odd->settings.namespace_of(*twin) == space &&
      super_.view.odd->settings.name_of(*twin) == element.names().local) {
    Origin origin = first_user_written({}, {twin->location()});
    origin.reason = std::string(super_.view.title) +
                    " has the same declaration, but no valid document can use it";
    return origin;
  }
  // A list of names is one cause, wherever in it the name stands.
  const SourceLocation left_out = exclusion == nullptr || exclusion->origin == nullptr
                                      ? SourceLocation{}
                                      : exclusion->origin->location();
  return first_user_written(module,
                            {left_out, exclusion != nullptr ? selection_of(spec) : SourceLocation{},
                             spec->latest().location()});
}

Origin DifferenceTracer::of_content(const Difference& difference) const {
  return first_user_written(
      {}, {super_.provenance.of_content(spec_of(difference.counterpart)).at,
           sub_.provenance.of_content(spec_of(difference.element)).at,
           difference.counterpart->pattern->location(), difference.element->pattern->location()});
}

Origin DifferenceTracer::of_lacking_child(const Difference& difference) const {
  const Spec* child = spec_of(difference.leaf->element);
  const Exclusion* exclusion = child == nullptr ? nullptr : sub_.exclusion(child->key);
  Origin origin = of_content(difference);
  if (exclusion == nullptr || sub_.provenance.of_content(spec_of(difference.element)))
    return origin;
  origin = first_user_written(
      {}, {exclusion->location(child->key), selection_of(spec_of(difference.element)), origin.at});
  origin.reason = exclusion->explain(child->key);
  origin.hint = fmt::format("leave '{}' out too, or have '{}' in the schema",
                            difference.element->names().describe(), child->ident);
  return origin;
}

/// The cause lies in the last definition on the path to the child in `sub` that the counterpart
/// uses too.
Origin DifferenceTracer::of_child(const Difference& difference) {
  if (indexed_counterpart_ != difference.counterpart) {
    indexed_counterpart_ = difference.counterpart;
    super_keys_.clear();
    for (const Definition* each : super_.paths(*difference.counterpart).definitions())
      super_keys_.insert(key_of(*each));
  }
  const Pattern& child = *difference.leaf->element->pattern;
  const auto path = sub_.paths(*difference.element).to(child);
  for (std::size_t i = path.size(); i-- > 0;) {
    if (&path[i]->pattern != &child && super_keys_.contains(key_of(*path[i])))
      return of_link(*path[i], i + 1 < path.size() ? path[i + 1] : nullptr, child.location());
  }
  if (!names_of(*difference.leaf).is_single()) {
    const auto exceptions = [](const SchemaView& view) {
      const xml::Node* schema = view.odd == nullptr ? nullptr : view.odd->settings.origin;
      return schema != nullptr && schema->attribute("defaultExceptions")
                 ? schema->location_of("defaultExceptions")
                 : SourceLocation{};
    };
    return first_user_written(
        {}, {exceptions(sub_.view), exceptions(super_.view), of_content(difference).at});
  }
  Origin in_model = of_content(difference);
  if (path.size() < 2 || super_.spec(key_of(*path.front())) != nullptr ||
      super_.exclusion(key_of(*path.front())) == nullptr)
    return in_model;
  const std::string_view key = key_of(*path.front());
  return first_user_written(key, {location_of(super_.exclusion(key), key), in_model.at});
}

Origin DifferenceTracer::of_link(const Definition& parent, const Definition* member,
                                 SourceLocation fallback) const {
  const std::string_view key = member == nullptr ? "" : key_of(*member);
  const Spec* super_parent = super_.spec(key_of(parent));
  const SourceLocation joined =
      membership_of(member == nullptr ? nullptr : member->spec, key_of(parent));
  const bool is_class = parent.spec != nullptr && parent.spec->is_class();
  return first_user_written(
      key_of(parent),
      {joined, location_of(super_.exclusion(key), key),
       super_.provenance.of_misplacement(super_.spec(key)).at,
       is_class || super_parent == nullptr ? SourceLocation{} : super_parent->location(),
       is_class ? (joined.text != nullptr ? joined : fallback) : latest_of(parent)});
}

/// Returns the class that declares an attribute, or nothing if the element does.
std::string_view DifferenceTracer::owner_of(Tracer& tracer, const ElementPattern& element,
                                            const SimplePattern& attribute) {
  const auto [entry, is_new] = owners_.try_emplace(&attribute);
  if (!is_new) return entry->second;
  if (const ResolvedAttribute* found = attribute_of(spec_of(&element), attribute))
    return entry->second = found->declared_in == element.spec->key ? "" : found->declared_in;
  const auto path = tracer.paths(element).to(*attribute.leaf);
  if (path.empty()) return {};
  const std::string_view name = key_of(*path.back());
  return entry->second = name.substr(0, name.find(".attribute"));
}

Origin DifferenceTracer::of_attribute(const Difference& difference) {
  const SimplePattern& leaf = *difference.leaf;
  const std::string name = names_of(leaf).describe();
  const std::string_view owner = owner_of(sub_, *difference.element, leaf);
  // Where the class in `super` lacks it, that is the cause in every element.
  const auto [entry, is_new] = class_origins_.try_emplace(&leaf);
  if (is_new && !owner.empty() && super_.view.odd != nullptr) {
    const Spec* super_class = super_.spec(owner);
    const ResolvedAttribute* own = attribute_of(spec_of(difference.element), leaf);
    const SourceLocation declared =
        own == nullptr ? leaf.leaf->location() : own->spec.origin->location();
    if (super_class == nullptr || super_.provenance.find(super_class, name) == nullptr) {
      entry->second = first_user_written(
          owner,
          {location_of(super_.exclusion(owner), owner),
           super_.provenance.of_unknown_attribute(super_class, name).at,
           super_.exclusion(owner) != nullptr ? selection_of(sub_.spec(owner)) : SourceLocation{},
           declared});
      if (const Exclusion* exclusion = super_.exclusion(owner);
          exclusion != nullptr && exclusion->origin == nullptr && !exclusion->module.empty())
        entry->second->reason =
            fmt::format("{} lacks the module {}", super_.view.title, exclusion->module);
    }
  }
  if (const auto& of_class = entry->second; of_class) return *of_class;
  const Spec* spec = spec_of(difference.element);
  return first_user_written(
      owner,
      {super_.provenance.of_unknown_attribute(spec_of(difference.counterpart), name).at,
       membership_of(spec, owner),
       sub_.view.is_user_written(leaf.leaf->location()) || spec == nullptr ? leaf.leaf->location()
                                                                           : spec->location()});
}

Origin DifferenceTracer::of_lacking_attribute(const Difference& difference) {
  const std::string name = names_of(*difference.leaf).describe();
  const Spec* spec = spec_of(difference.element);
  return first_user_written(
      owner_of(super_, *difference.counterpart, *difference.leaf),
      {super_.provenance.of_requirement(spec_of(difference.counterpart), name).at,
       difference.counterpart_leaf != nullptr ? difference.counterpart_leaf->leaf->location()
                                              : sub_.provenance.of_unknown_attribute(spec, name).at,
       difference.leaf->leaf->location()});
}

Origin DifferenceTracer::of_value(const Difference& difference) {
  const Definition* own = datatype_of(*difference.leaf, sub_.index);
  const Definition* other = datatype_of(*difference.counterpart_leaf, super_.index);
  if (own != nullptr && other != nullptr && key_of(*own) == key_of(*other) &&
      !value_inclusion_.is_subset(sub_.view.grammar->named(own->name),
                                  super_.view.grammar->named(other->name))) {
    Origin origin = first_user_written(key_of(*own), {latest_of(*own), latest_of(*other)});
    origin.is_datatype = true;
    return origin;
  }
  const std::string name = names_of(*difference.leaf).describe();
  const auto missing_type = [&](const Tracer& tracer, const Definition* type) {
    return type == nullptr ? SourceLocation{}
                           : location_of(tracer.exclusion(key_of(*type)), key_of(*type));
  };
  return first_user_written(
      owner_of(sub_, *difference.element, *difference.leaf),
      {missing_type(sub_, other),
       super_.provenance.of_value(spec_of(difference.counterpart), name).at,
       sub_.provenance.of_value(spec_of(difference.element), name).at,
       difference.counterpart_leaf->leaf->location(), difference.leaf->leaf->location()});
}

}  // namespace oddsmith::compare
