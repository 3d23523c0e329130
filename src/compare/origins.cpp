#include "compare/origins.hpp"

#include <fmt/core.h>

namespace oddsmith::compare {
namespace {

using Sort = Difference::Sort;

/// What a definition is known by in another version of its schema, whose prefix may differ.
std::string_view key_of(const Definition& definition) {
  return definition.spec != nullptr ? definition.spec->key : definition.name;
}

/// Null for an element that RELAX NG declares.
const Spec* spec_of(const Element* element) {
  const bool is_own = element != nullptr && element->spec != nullptr &&
                      element->spec->kind == SpecKind::element &&
                      element->pattern->origin == &element->spec->latest();
  return is_own ? element->spec : nullptr;
}

Position position_of(const Absence* absence, std::string_view key) {
  return absence == nullptr ? Position{} : absence->position(key);
}

Position membership_of(const Spec* member, std::string_view class_key) {
  for (const auto& each :
       member == nullptr ? std::span<const Membership>() : member->memberships()) {
    if (each.key == class_key) return each.origin->position();
  }
  return {};
}

Position selection_of(const Spec* spec) {
  return spec == nullptr || spec->selected_by == nullptr ? Position{}
                                                         : spec->selected_by->position();
}

const Attribute* attribute_of(const Spec* spec, const Node& leaf) {
  const Attribute* found = nullptr;
  if (spec == nullptr || !spec->attributes) return found;
  for_each_attribute(*spec->attributes, [&](const Attribute& each) {
    if (&each.spec.latest() == leaf.leaf->origin) found = &each;
  });
  return found;
}

/// The one datatype that the values of an attribute are made of, if there is just one.
const Definition* datatype_of(const Node& attribute, const DefinitionIndex& index) {
  std::vector<const Definition*> named;
  for_each_pattern(*attribute.leaf, [&](const Pattern& each) {
    if (const auto* reference = each.as<term::Reference>())
      named.push_back(index.at(reference->key));
  });
  return named.size() == 1 ? named.front() : nullptr;
}

Position latest_of(const Definition& definition) {
  return definition.spec != nullptr ? definition.spec->position() : definition.pattern.position();
}

}  // namespace

const Routes& Origins::Tracer::routes(const Element& element) {
  if (std::exchange(routed, &element) != &element || !last_routes)
    return last_routes.emplace(*element.pattern, index);
  return *last_routes;
}

const Spec* Origins::Tracer::spec(std::string_view key) const {
  return party.odd == nullptr ? nullptr : party.odd->specs.find(key);
}

const Absence* Origins::Tracer::absence(std::string_view key) const {
  return causes.absence_of(key);
}

Origins::Origins(const Party& mine, const Party& theirs, values::Excess& excess)
    : mine_(mine), theirs_(theirs), excess_(excess) {
  const Nodes roots = leaves_of(theirs.grammar->start(), Kind::element);
  if (!roots.empty()) their_namespace_ = names_of(*roots.front()).ns.value_or("");
}

/// The last place is the one to fall back on.
Origin Origins::first_own(std::string_view through, std::initializer_list<Position> places) const {
  for (const Position at : places) {
    if (at.text != nullptr && (mine_.party.is_own(at) || theirs_.party.is_own(at)))
      return {through, at, true};
  }
  return {through, *std::prev(places.end())};
}

Origin Origins::origin_of(const Difference& difference) {
  switch (difference.sort) {
    case Sort::element: return of_element(*difference.element);
    case Sort::root: {
      const auto start = [](const Party& party) {
        return party.odd == nullptr ? party.grammar->start_position()
                                    : party.odd->settings.origin->position_of("start");
      };
      const bool names_roots =
          mine_.party.odd == nullptr || mine_.party.odd->settings.origin->attribute("start");
      return first_own({}, {names_roots ? start(mine_.party) : Position{}, start(theirs_.party),
                            start(mine_.party)});
    }
    case Sort::child: return of_child(difference);
    case Sort::lacking_child: return of_lacking_child(difference);
    case Sort::attribute: return of_attribute(difference);
    case Sort::lacking_attribute: return of_lacking_attribute(difference);
    case Sort::value:
      return difference.leaf->kind == Kind::attribute ? of_value(difference)
                                                      : of_content(difference);
    default: return of_content(difference);
  }
}

Origin Origins::of_element(const Element& element) const {
  const Spec* spec = spec_of(&element);
  // A namespace is worth naming where it is not that of their root.
  const std::string_view space = element.names().ns.value_or("");
  const std::string_view foreign = space == their_namespace_ ? "" : space;
  if (spec == nullptr)
    return {foreign, element.pattern->position(),
            mine_.party.odd != nullptr && mine_.party.is_own(element.pattern->position())};
  const Absence* absence = theirs_.absence(spec->key);
  const std::string_view module =
      spec->module.empty() || (spec->selected_by == nullptr && !foreign.empty() &&
                               mine_.party.is_own(spec->origin->position()))
          ? foreign
          : spec->module;
  if (const Spec* twin = theirs_.spec(spec->key);
      twin != nullptr && theirs_.party.odd->settings.namespace_of(*twin) == space &&
      theirs_.party.odd->settings.name_of(*twin) == element.names().local) {
    Origin origin = first_own({}, {twin->position()});
    origin.reason = std::string(theirs_.party.title) + " has that, but in no valid document";
    return origin;
  }
  // A list of names is one cause, wherever in it the name stands.
  const Position left_out =
      absence == nullptr || absence->origin == nullptr ? Position{} : absence->origin->position();
  return first_own(module, {left_out, absence != nullptr ? selection_of(spec) : Position{},
                            spec->latest().position()});
}

Origin Origins::of_content(const Difference& difference) const {
  return first_own(
      {}, {theirs_.causes.of_content(spec_of(difference.rival)).at,
           mine_.causes.of_content(spec_of(difference.element)).at,
           difference.rival->pattern->position(), difference.element->pattern->position()});
}

Origin Origins::of_lacking_child(const Difference& difference) const {
  const Spec* child = spec_of(difference.leaf->element);
  const Absence* absence = child == nullptr ? nullptr : mine_.absence(child->key);
  Origin origin = of_content(difference);
  if (absence == nullptr || mine_.causes.of_content(spec_of(difference.element))) return origin;
  origin = first_own(
      {}, {absence->position(child->key), selection_of(spec_of(difference.element)), origin.at});
  origin.reason = absence->explain(child->key);
  origin.remedy = fmt::format("leave '{}' out too, or have '{}' in the schema",
                              difference.element->names().describe(), child->ident);
  return origin;
}

/// The cause lies in the last definition on my route to the child that their element uses too.
Origin Origins::of_child(const Difference& difference) {
  if (std::exchange(surveyed_, difference.rival) != difference.rival) {
    their_keys_.clear();
    for (const Definition* each : theirs_.routes(*difference.rival).definitions())
      their_keys_.insert(key_of(*each));
  }
  const Pattern& child = *difference.leaf->element->pattern;
  const auto route = mine_.routes(*difference.element).to(child);
  for (std::size_t i = route.size(); i-- > 0;) {
    if (&route[i]->pattern != &child && their_keys_.contains(key_of(*route[i])))
      return of_link(*route[i], i + 1 < route.size() ? route[i + 1] : nullptr, child.position());
  }
  if (!names_of(*difference.leaf).is_single()) {
    const auto exceptions = [](const Party& party) {
      const xml::Node* schema = party.odd == nullptr ? nullptr : party.odd->settings.origin;
      return schema != nullptr && schema->attribute("defaultExceptions")
                 ? schema->position_of("defaultExceptions")
                 : Position{};
    };
    return first_own(
        {}, {exceptions(mine_.party), exceptions(theirs_.party), of_content(difference).at});
  }
  Origin in_model = of_content(difference);
  if (route.size() < 2 || theirs_.spec(key_of(*route.front())) != nullptr ||
      theirs_.absence(key_of(*route.front())) == nullptr)
    return in_model;
  const std::string_view key = key_of(*route.front());
  return first_own(key, {position_of(theirs_.absence(key), key), in_model.at});
}

Origin Origins::of_link(const Definition& holder, const Definition* member,
                        Position fallback) const {
  const std::string_view key = member == nullptr ? "" : key_of(*member);
  const Spec* their_holder = theirs_.spec(key_of(holder));
  const Position joined = membership_of(member == nullptr ? nullptr : member->spec, key_of(holder));
  const bool is_class = holder.spec != nullptr && holder.spec->is_class();
  return first_own(key_of(holder),
                   {joined, position_of(theirs_.absence(key), key),
                    theirs_.causes.of_misplacement(theirs_.spec(key)).at,
                    is_class || their_holder == nullptr ? Position{} : their_holder->position(),
                    is_class ? (joined.text != nullptr ? joined : fallback) : latest_of(holder)});
}

/// The class that declares an attribute; nothing if the element does.
std::string_view Origins::owner_of(Tracer& tracer, const Element& element, const Node& attribute) {
  const auto [entry, is_new] = owners_.try_emplace(&attribute);
  if (!is_new) return entry->second;
  if (const Attribute* found = attribute_of(spec_of(&element), attribute))
    return entry->second = found->declared_in == element.spec->key ? "" : found->declared_in;
  const auto route = tracer.routes(element).to(*attribute.leaf);
  if (route.empty()) return {};
  const std::string_view name = key_of(*route.back());
  return entry->second = name.substr(0, name.find(".attribute"));
}

Origin Origins::of_attribute(const Difference& difference) {
  const Node& leaf = *difference.leaf;
  const std::string name = names_of(leaf).describe();
  const std::string_view owner = owner_of(mine_, *difference.element, leaf);
  // Where their class lacks it, that is the cause in every element.
  const auto [entry, is_new] = class_origins_.try_emplace(&leaf);
  if (is_new && !owner.empty() && theirs_.party.odd != nullptr) {
    const Spec* their_class = theirs_.spec(owner);
    const Attribute* own = attribute_of(spec_of(difference.element), leaf);
    const Position declared = own == nullptr ? leaf.leaf->position() : own->spec.origin->position();
    if (their_class == nullptr || theirs_.causes.find(their_class, name) == nullptr) {
      entry->second = first_own(
          owner, {position_of(theirs_.absence(owner), owner),
                  theirs_.causes.of_unknown_attribute(their_class, name).at,
                  theirs_.absence(owner) != nullptr ? selection_of(mine_.spec(owner)) : Position{},
                  declared});
      if (const Absence* absence = theirs_.absence(owner);
          absence != nullptr && absence->origin == nullptr && !absence->module.empty())
        entry->second->reason =
            fmt::format("{} lacks the module {}", theirs_.party.title, absence->module);
    }
  }
  if (const auto& of_class = entry->second; of_class) return *of_class;
  const Spec* spec = spec_of(difference.element);
  return first_own(
      owner, {theirs_.causes.of_unknown_attribute(spec_of(difference.rival), name).at,
              membership_of(spec, owner),
              mine_.party.is_own(leaf.leaf->position()) || spec == nullptr ? leaf.leaf->position()
                                                                           : spec->position()});
}

Origin Origins::of_lacking_attribute(const Difference& difference) {
  const std::string name = names_of(*difference.leaf).describe();
  const Spec* spec = spec_of(difference.element);
  return first_own(
      owner_of(theirs_, *difference.rival, *difference.leaf),
      {theirs_.causes.of_requirement(spec_of(difference.rival), name).at,
       difference.rival_leaf != nullptr ? difference.rival_leaf->leaf->position()
                                        : mine_.causes.of_unknown_attribute(spec, name).at,
       difference.leaf->leaf->position()});
}

Origin Origins::of_value(const Difference& difference) {
  const Definition* own = datatype_of(*difference.leaf, mine_.index);
  const Definition* other = datatype_of(*difference.rival_leaf, theirs_.index);
  if (own != nullptr && other != nullptr && key_of(*own) == key_of(*other) &&
      !excess_.is_within(mine_.party.grammar->named(own->name),
                         theirs_.party.grammar->named(other->name))) {
    Origin origin = first_own(key_of(*own), {latest_of(*own), latest_of(*other)});
    origin.is_datatype = true;
    return origin;
  }
  const std::string name = names_of(*difference.leaf).describe();
  const auto missing_type = [&](const Tracer& tracer, const Definition* type) {
    return type == nullptr ? Position{} : position_of(tracer.absence(key_of(*type)), key_of(*type));
  };
  return first_own(
      owner_of(mine_, *difference.element, *difference.leaf),
      {missing_type(mine_, other), theirs_.causes.of_value(spec_of(difference.rival), name).at,
       mine_.causes.of_value(spec_of(difference.element), name).at,
       difference.rival_leaf->leaf->position(), difference.leaf->leaf->position()});
}

}  // namespace oddsmith::compare
