#include "odd/compile/inherit.hpp"

#include <fmt/core.h>

#include "core/base/overloaded.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "odd/compile/attribute_changes.hpp"
#include "odd/compile/modes.hpp"

namespace oddsmith::compile {
namespace {

using Tree = AttributeTree::Pointer;

Tree make(AttributeTree tree) { return std::make_shared<const AttributeTree>(std::move(tree)); }

Tree leaf(ResolvedAttribute attribute) {
  return make({.attribute = std::make_shared<const ResolvedAttribute>(std::move(attribute))});
}

/// Returns a tree with each leaf replaced by what `edit` returns for it; null takes it away.
template <class Edit>
Tree rewrite(const Tree& tree, const Edit& edit) {
  if (tree->attribute) return edit(tree);
  std::optional<AttributeTree> changed;
  for (auto child = tree->children.begin(); child != tree->children.end(); ++child) {
    Tree result = rewrite(*child, edit);
    if (!changed && result != *child) {
      changed = {.is_choice = tree->is_choice, .children{tree->children.begin(), child}};
    }
    if (changed && result) changed->children.push_back(std::move(result));
  }
  if (!changed) return tree;
  return changed->children.empty() ? nullptr : make(std::move(*changed));
}

bool is_same_attribute(const ResolvedAttribute& a, const ResolvedAttribute& b) {
  return a.spec.ident == b.spec.ident && a.declared_in == b.declared_in && a.spec.ns == b.spec.ns;
}

const Tree& attributes_of(Spec& spec, WorkingSchema& working, Diagnostics& diagnostics);

/// Works out the attributes of one spec.
class AttributeResolver {
 public:
  AttributeResolver(Spec& spec, WorkingSchema& working, Diagnostics& diagnostics)
      : spec_(spec), working_(working), diagnostics_(diagnostics) {}

  Tree attributes() {
    for (const auto& membership : spec_.memberships()) {
      Spec& owner = *working_.specs.find(membership.key);
      if (owner.kind != SpecKind::attribute_class) continue;
      if (Tree fresh = drop_repeats(attributes_of(owner, working_, diagnostics_)))
        inherited_.push_back(std::move(fresh));
    }
    AttributeTree all = resolve_list(spec_.attribute_list, false);
    all.children.insert(all.children.begin(), inherited_.begin(), inherited_.end());
    for (const auto& extension : spec_.extensions) {
      if (spec_.kind != SpecKind::attribute_class) break;
      all.children.push_back(make({.pattern = std::make_shared<const Pattern>(extension.pattern)}));
    }
    if (spec_.kind == SpecKind::attribute_class) all.whole_class = spec_.key;
    return make(std::move(all));
  }

 private:
  template <class Edit>
  void edit_inherited(const Edit& edit) {
    for (auto& tree : inherited_) tree = rewrite(tree, edit);
    std::erase(inherited_, nullptr);
  }

  /// An attribute that arrives by two paths counts once, in its most refined form.
  Tree drop_repeats(const Tree& arriving) {
    const auto earlier = std::ssize(present_);
    return rewrite(arriving, [&](const Tree& candidate) -> Tree {
      const auto end = present_.begin() + earlier;
      const auto twin = std::find_if(present_.begin(), end, [&](const Tree& other) {
        return is_same_attribute(*other->attribute, *candidate->attribute);
      });
      if (twin == end) return present_.emplace_back(candidate);
      if (candidate->attribute->overrides <= (*twin)->attribute->overrides) return nullptr;
      edit_inherited([&](const Tree& other) { return other == *twin ? nullptr : other; });
      return *twin = candidate;
    });
  }

  AttributeTree resolve_list(AttributeList& list, bool is_in_outer_choice) {
    const bool is_in_choice = is_in_outer_choice || offers_choice(list);
    AttributeTree tree{.is_choice = list.is_choice};
    std::erase_if(list.entries, [&](AttributeList::Entry& entry) {
      bool has_effect = true;
      Tree child = std::visit(Overloaded{[&](AttributeSpec& attribute) {
                                           return declare(attribute, is_in_choice, has_effect);
                                         },
                                         [&](const AttributeReference& reference) {
                                           return resolve_att_ref(reference, is_in_choice);
                                         },
                                         [&](AttributeList& nested) {
                                           return make(resolve_list(nested, is_in_choice));
                                         }},
                              entry);
      if (child && (child->attribute || child->pattern || !child->children.empty()))
        tree.children.push_back(std::move(child));
      return !has_effect;
    });
    if (!is_in_outer_choice) {
      for (const Tree& each : std::exchange(regrouped_, {})) std::erase(present_, each);
    }
    return tree;
  }

  Tree target_of(const AttributeSpec& entry) const {
    Tree found;
    for (const auto& each : present_) {
      if (entry.matches(each->attribute->spec) && (!found || found->attribute->spec.ns))
        found = each;
    }
    return found;
  }

  /// A changed attribute stays where it was inherited, unless it is put into a choice here.
  Tree declare(AttributeSpec& entry, bool is_in_choice, bool& has_effect) {
    const Tree old = target_of(entry);
    if (!old) {
      has_effect = handle_unmatched_override(entry);
      return has_effect ? leaf({entry, spec_.key, spec_.key}) : nullptr;
    }
    const auto is_target = [&](const Tree& other) {
      return old->attribute->spec.matches(other->attribute->spec);
    };
    Tree result =
        entry.mode == Mode::remove ? nullptr : leaf(apply_override(*old->attribute, entry));
    bool is_placed = false;
    edit_inherited([&](const Tree& other) -> Tree {
      if (!is_target(other)) return other;
      if (is_in_choice || !result) return nullptr;
      // It may stand in several branches of a choice, and is then changed in each.
      if (other != old && is_same_attribute(*other->attribute, *old->attribute))
        return leaf(apply_override(*other->attribute, entry));
      return std::exchange(is_placed, true) ? nullptr : result;
    });
    if (is_in_choice) {
      std::copy_if(present_.begin(), present_.end(), std::back_inserter(regrouped_), is_target);
    } else {
      std::erase_if(present_, is_target);
    }
    return is_placed ? nullptr : result;
  }

  /// The entry is left saying what it has in effect done.
  ResolvedAttribute apply_override(const ResolvedAttribute& old, AttributeSpec& entry) {
    ResolvedAttribute result{entry.mode == Mode::change ? old.spec : entry, old.declared_in,
                             spec_.key, old.overrides + 1};
    if (entry.mode == Mode::change) apply_change(result.spec, entry, diagnostics_);
    if (entry.mode == Mode::add && !entry.is_applied)
      diagnostics_.add(duplicate_declaration_warning("attribute", entry, old.spec));
    if (entry.mode == Mode::add) entry.mode = Mode::replace;
    if (entry.values && entry.values->mode == Mode::add && old.spec.values)
      entry.values->mode = Mode::replace;
    result.spec.mode = Mode::add;
    result.spec.ns = old.spec.ns;
    return result;
  }

  /// Handles an entry that meets no inherited attribute. Returns whether it declares one itself.
  bool handle_unmatched_override(AttributeSpec& entry) {
    const bool adds = entry.mode == Mode::add || entry.mode == Mode::replace ||
                      (entry.mode == Mode::change && entry.origin->attribute("ns"));
    if (entry.mode != Mode::add && !entry.is_applied &&
        !diagnostics_.is_external(entry.latest().location())) {
      diagnostics_.add(
          {Code::nothing_to_alter, entry.location(),
           fmt::format("'{}' has no attribute '{}' to {}; {}", spec_.ident, entry.ident,
                       name_for(modes, entry.mode), adds ? "it is added" : "this is ignored"),
           hint_for(entry)});
    }
    if (!adds) return false;
    const bool was_change = entry.mode == Mode::change;
    entry.mode = Mode::add;
    if (was_change) normalize_modes(entry, diagnostics_);
    return true;
  }

  /// Returns the key of an excluded class that declares this attribute. It looks only at the
  /// classes that the source makes the spec a direct member of.
  std::string_view excluded_class_with(std::string_view ident) const {
    std::string_view found;
    xml::walk(*spec_.origin, [&](const xml::Node& node) {
      const Exclusion* exclusion = node.is(ns::tei, "memberOf")
                                       ? working_.find_exclusion(node.trimmed_attribute("key"))
                                       : nullptr;
      if (exclusion == nullptr) return node.is(ns::tei, "classes");
      xml::walk(*exclusion->declaration, [&](const xml::Node& part) {
        if (part.is(ns::tei, "attDef") && part.trimmed_attribute("ident") == ident)
          found = node.trimmed_attribute("key");
        return part.is(ns::tei, "attList");
      });
      return false;
    });
    return found;
  }

  Hint hint_for(const AttributeSpec& entry) const {
    StringViews names;
    for (const auto& tree : present_) names.push_back(tree->attribute->spec.ident);
    for_each_entry<AttributeSpec>(std::as_const(spec_.attribute_list),
                                  [&](const AttributeSpec& each) {
                                    if (each.mode == Mode::add) names.push_back(each.ident);
                                  });
    if (const std::string_view owner = excluded_class_with(entry.ident); !owner.empty())
      return fmt::format("it comes with a class, and {}",
                         working_.find_exclusion(owner)->explain(owner));
    const std::string in_xml = fmt::format("xml:{}", entry.ident);
    if (contains(names, in_xml)) return suggest(entry.ident, in_xml);
    return did_you_mean(entry.ident, names,
                        entry.mode == Mode::remove ? "" : "to add it, say mode=\"add\"");
  }

  Tree resolve_att_ref(const AttributeReference& reference, bool is_in_choice) {
    Spec& owner = *working_.specs.find(reference.owner);
    Tree referenced = owner.kind == SpecKind::pattern || owner.kind == SpecKind::macro
                          ? make({.pattern = std::make_shared<const Pattern>(
                                      Pattern{.term = term::Reference{owner.kind, owner.key},
                                              .origin = reference.origin})})
                          : attributes_named(owner, reference);
    if (referenced)
      referenced = is_in_choice ? take_into_choice(referenced) : drop_repeats(referenced);
    if (!referenced || is_in_choice) return referenced;
    // It counts as inherited, so that a later entry can change it.
    inherited_.push_back(std::move(referenced));
    return nullptr;
  }

  /// An attribute that is inherited as well leaves its place for the one in the choice.
  Tree take_into_choice(const Tree& referenced) {
    drop_repeats(referenced);
    return rewrite(referenced, [&](const Tree& candidate) {
      const auto is_twin = [&](const Tree& other) {
        return is_same_attribute(*other->attribute, *candidate->attribute);
      };
      edit_inherited([&](const Tree& other) { return is_twin(other) ? nullptr : other; });
      const auto refined = std::find_if(present_.begin(), present_.end(), is_twin);
      return (*refined)->attribute->overrides > candidate->attribute->overrides ? *refined
                                                                                : candidate;
    });
  }

  Tree attributes_named(Spec& owner, const AttributeReference& reference) {
    const Tree& all = attributes_of(owner, working_, diagnostics_);
    if (reference.name.empty()) return all;
    StringViews names;
    Tree found;
    rewrite(all, [&](const Tree& each) {
      names.push_back(each->attribute->spec.ident);
      if (names.back() == reference.name || replace_all(names.back(), ":", "") == reference.name)
        found = each;
      return each;
    });
    if (!found) {
      diagnostics_.add({Code::unknown_name, reference.origin->location(),
                        fmt::format("'{}' has no attribute '{}'; the attRef is dropped",
                                    owner.ident, reference.name),
                        did_you_mean(reference.name, names)});
    }
    return found;
  }

  Spec& spec_;
  WorkingSchema& working_;
  Diagnostics& diagnostics_;
  std::vector<Tree> inherited_;
  std::vector<Tree> present_;  ///< These are the leaves of what is inherited or borrowed.
  /// The open choice has taken these, and each of its branches may name them.
  std::vector<Tree> regrouped_;
};

const Tree& attributes_of(Spec& spec, WorkingSchema& working, Diagnostics& diagnostics) {
  if (!spec.attributes)
    spec.attributes = AttributeResolver(spec, working, diagnostics).attributes();
  return spec.attributes;
}

}  // namespace

WorkingSchema inherit(WorkingSchema working, Diagnostics& diagnostics) {
  for (auto& spec : working.specs) {
    if (spec.kind == SpecKind::model_class && !spec.attribute_list.entries.empty()) {
      diagnostics.add({Code::wrong_kind, spec.location(),
                       fmt::format("'{}' is a model class; its attributes are ignored", spec.ident),
                       "attributes belong in a class with type=\"atts\""});
      spec.attribute_list = {};
    }
    if (spec.kind == SpecKind::element || spec.kind == SpecKind::attribute_class)
      attributes_of(spec, working, diagnostics);
    for (const auto& membership : spec.memberships()) {
      Spec& owner = *working.specs.find(membership.key);
      if (owner.kind != SpecKind::model_class) continue;
      owner.members.push_back({spec.key, Mode::add, membership.occurs, membership.origin});
    }
  }
  return working;
}

}  // namespace oddsmith::compile
