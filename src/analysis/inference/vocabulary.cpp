#include "analysis/inference/vocabulary.hpp"

namespace oddsmith::inference {
namespace {

ExpandedName expanded(const NameClass& single) {
  return {std::string(single.ns.value_or("")), std::string(single.local)};
}

bool any_contains(const std::vector<const NameClass*>& classes, const ExpandedName& name) {
  return std::any_of(classes.begin(), classes.end(),
                     [&](const NameClass* each) { return each->contains(name.ns, name.local); });
}

KnownElement describe_element(const Spec& spec, const grammar::ElementPattern& element,
                              const SchemaSpec& settings) {
  // The grammar knows the namespace of an attribute, and the spec all else.
  std::map<std::pair<bool, std::string>, const ResolvedAttribute*> declared;
  if (spec.attributes) {
    for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
      const std::string name = settings.name_of(each.spec);
      const bool has_namespace =
          contains(each.spec.ident, ':') || !each.spec.ns.value_or("").empty();
      declared.emplace(std::pair(has_namespace, name.substr(name.find(':') + 1)), &each);
    });
  }
  KnownElement known{&spec};
  grammar::for_each_leaf(element.content, [&](const grammar::SimplePattern& leaf) {
    if (leaf.kind == grammar::Kind::element && !names_of(leaf).is_single())
      known.other_children.push_back(&names_of(leaf));
    if (leaf.kind != grammar::Kind::attribute) return;
    const ExpandedName name = expanded(names_of(leaf));
    const auto found = declared.find({!name.ns.empty(), name.local});
    if (found != declared.end()) {
      known.attributes.emplace(name, found->second);
    } else {
      known.other_attributes.push_back(&names_of(leaf));
    }
  });
  return known;
}

}  // namespace

bool KnownElement::allows_any_child(const ExpandedName& name) const {
  return any_contains(other_children, name);
}

bool KnownElement::has_attribute(const ExpandedName& name) const {
  return attributes.contains(name) || any_contains(other_attributes, name);
}

Vocabulary::Vocabulary(const validation::LoadedSchema& loaded) : odd_(*loaded.odd()) {
  for (const grammar::ElementPattern& element : loaded.grammar().elements()) {
    if (!element.names().is_single()) continue;
    const ExpandedName name = expanded(element.names());
    const Spec* spec = element.spec;
    KnownElement& known = elements_[name];
    if (known.spec == nullptr && spec != nullptr && spec->kind == SpecKind::element &&
        odd_.settings.name_of(*spec) == name.local)
      known = describe_element(*spec, element, odd_.settings);
  }
  grammar::for_each_leaf(loaded.grammar().start(), [&](const grammar::SimplePattern& leaf) {
    roots_.insert(expanded(names_of(leaf)));
  });
}

const KnownElement* Vocabulary::find(const ExpandedName& name) const {
  const auto found = elements_.find(name);
  return found == elements_.end() ? nullptr : &found->second;
}

bool Vocabulary::is_foreign(std::string_view uri) const {
  return !uri.empty() && uri != ns::xml && uri != odd_.settings.default_namespace();
}

}  // namespace oddsmith::inference
