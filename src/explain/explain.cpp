#include "explain/explain.hpp"

#include <fmt/core.h>

#include "base/spelling.hpp"
#include "compare/phrases.hpp"
#include "compare/side.hpp"
#include "explain/history.hpp"
#include "explain/notation.hpp"
#include "validate/causes.hpp"
#include "validate/wording.hpp"

namespace oddsmith::explain {
namespace {

using compare::Nodes;
using grammar::Element;
using grammar::Kind;
using grammar::Node;

/// "<p>" and "p" are the same to ask about.
std::string_view bare(std::string_view name) {
  name = trim(name);
  if (name.starts_with('<') && name.ends_with('>')) name = name.substr(1, name.size() - 2);
  return name;
}

/// Without a prefix, or a namespace in braces. XML's own attributes keep theirs.
std::string_view local_part(std::string_view name) {
  return name.starts_with("xml:") ? name : name.substr(name.find_last_of(":}") + 1);
}

/// "required", or "optional, and not with @b".
std::string usage_of(const Attribute& attribute, const Spec& holder) {
  const Words rivals = alternatives_to(attribute, *holder.attributes);
  const Usage usage = attribute.spec.usage.value_or(Usage::optional);
  std::string word = usage == Usage::required      ? "required"
                     : usage == Usage::recommended ? "recommended"
                                                   : "optional";
  if (rivals.empty()) return word;
  return fmt::format("{} @{}",
                     usage == Usage::required ? "required, or instead" : word + ", and not with",
                     join(rivals, ", @"));
}

class Explainer {
 public:
  Explainer(const validation::Rules& rules, bool lists_all)
      : rules_(rules), lists_all_(lists_all) {}

  Explanation answer(std::string_view query) && {
    const auto slash = std::min(query.find('/'), query.find('@'));
    const std::string_view name = bare(query.substr(0, slash));
    std::string_view part = slash == std::string_view::npos
                                ? ""
                                : bare(query.substr(slash + (query[slash] == '/' ? 1 : 0)));
    const std::string attribute =
        part.starts_with('@') ? '@' + std::string(local_part(part.substr(1))) : "";
    if (!attribute.empty()) part = attribute;
    if (name.empty() || (!part.empty() && !xml::is_name(part.substr(attribute.empty() ? 0 : 1))))
      throw Failure("usage", fmt::format("'{}' is not something to ask about", query),
                    "write p, p/@rend or p/hi", Blame::environment);
    const std::vector<const Element*> elements = elements_named(name);
    const Spec* spec = odd_ == nullptr ? nullptr : odd_->specs.find_named(name);
    if (spec == nullptr && odd_ != nullptr) spec = odd_->specs.find(name, SpecKind::module);
    for (const Element* element : elements) {
      if (part.empty()) tell_of_element(*element);
      if (!part.empty())
        part.starts_with('@') ? tell_of_attribute(*element, part.substr(1))
                              : tell_of_child(*element, part);
    }
    if (elements.empty() && spec == nullptr) tell_of_absent(name);
    if (elements.empty() && spec != nullptr)
      part.starts_with('@') ? tell_of_attribute(*spec, part.substr(1)) : tell_of_spec(*spec);
    return std::move(out_);
  }

 private:
  static const Spec* spec_of(const Element& element) {
    const Spec* spec = element.spec;
    return spec != nullptr && spec->kind == SpecKind::element &&
                   element.pattern->origin == &spec->latest()
               ? spec
               : nullptr;
  }

  /// By its name in documents, with or without a prefix, or else by its ident.
  std::vector<const Element*> elements_named(std::string_view name) const {
    std::vector<const Element*> by_name;
    std::vector<const Element*> by_ident;
    for (const Element& element : rules_.grammar().elements()) {
      if (element.names().is_single() && element.names().local == name.substr(name.find(':') + 1))
        by_name.push_back(&element);
      if (spec_of(element) != nullptr && (element.spec->ident == name || element.spec->key == name))
        by_ident.push_back(&element);
    }
    return by_name.empty() ? by_ident : by_name;
  }

  static std::string name_of(const Element& element) {
    return '<' + element.names().describe() + '>';
  }

  std::string listed(const Nodes& leaves) const {
    constexpr std::size_t most = 30;
    const auto names = validation::names_in_words(leaves);
    return compare::in_a_row(names, lists_all_ || names.size() <= most);
  }

  void add_title(const std::string& name, std::string_view summary) {
    out_.add(0, summary.empty() ? name : fmt::format("{}: {}", name, summary));
  }

  /// Macros and datatypes are spelt out below it. A class can be asked about by itself.
  void add_model(const Pattern& pattern, const std::string& label, Position at) {
    std::vector<const Definition*> named;
    out_.add(1, label + notation_of(pattern, rules_.grammar(), index_, named), at);
    for (std::size_t done = 0; done < named.size(); ++done) {
      const Definition& next = *named[done];
      if (next.spec != nullptr ? next.spec->is_class() : done > 2) continue;
      out_.add(2,
               fmt::format("{} = {}", title_of(next),
                           notation_of(next.pattern, rules_.grammar(), index_, named)),
               next.spec != nullptr ? next.spec->latest().position() : next.pattern.position());
    }
  }

  void tell_of_element(const Element& element) {
    const Spec* spec = spec_of(element);
    add_title(name_of(element), element.pattern->documentation);
    const std::string_view space = element.names().ns.value_or("");
    out_.add(1, space.empty() ? "in no namespace" : fmt::format("in the namespace {}", space),
             spec == nullptr ? element.pattern->position() : Position{});
    if (spec != nullptr) add_history(*spec, *odd_, out_);
    add_places(element);
    out_.add(0, "Content");
    const bool has_model = spec != nullptr && spec->content && spec->content->origin != nullptr;
    add_model(element.pattern->children.front(), "",
              has_model ? spec->content->position() : Position{});
    const Nodes& children = side_.children_in(side_.content(element));
    if (!children.empty()) out_.add(1, "that is: " + listed(children));
    if (spec != nullptr) return add_parts(*spec);
    const Nodes attributes = compare::leaves_of(element.content, Kind::attribute);
    if (attributes.empty()) return;
    out_.add(0, "Attributes");
    out_.add(1, compare::in_a_row(validation::names_in_words(attributes), true));
  }

  static Nodes parents_in(compare::Side& side, const Node* child) {
    Nodes parents;
    for (const Element* each : side.elements()) {
      if (contains(side.children_in(side.shape(*each).rest), child)) parents.push_back(each->node);
    }
    return parents;
  }

  void add_places(const Element& element) {
    out_.add(0, "May stand");
    const Nodes parents = parents_in(side_, element.node);
    if (contains(side_.children_in(side_.start()), element.node))
      out_.add(1, "as the root", rules_.grammar().start_position());
    if (!parents.empty()) out_.add(1, "in " + listed(parents));
    if (contains(side_.elements(), &element)) return;
    if (side_.specimens.least_size(element.node) == compare::impossible)
      return out_.add(1, "nowhere: no content makes it valid");
    out_.add(1, "nowhere: no element that a document can have may hold it");
    const Nodes earlier = parents_in_source(element);
    if (!earlier.empty()) out_.add(1, "in the source, it may stand in " + listed(earlier));
  }

  Nodes parents_in_source(const Element& element) {
    if (spec_of(element) == nullptr || !odd_->whole_source) return {};
    Diagnostics unheard;
    compare::Side whole(source_.emplace(odd_->whole_source->definitions, unheard), strings_);
    for (const Element* each : whole.elements()) {
      if (spec_of(*each) != nullptr && each->spec->key == element.spec->key)
        return parents_in(whole, each->node);
    }
    return {};
  }

  void add_parts(const Spec& spec) {
    if (spec.attributes) add_attributes(spec);
    add_classes(spec, *odd_, out_);
    if (!spec.constraints.empty()) out_.add(0, "Constraints");
    for (const auto& each : spec.constraints)
      out_.add(1, std::string(each.ident), each.latest().position());
  }

  void add_attributes(const Spec& spec) {
    std::vector<std::pair<std::string_view, std::vector<std::string>>> by_owner;
    for_each_attribute(*spec.attributes, [&](const Attribute& each) {
      auto group = std::find_if(by_owner.begin(), by_owner.end(),
                                [&](auto& entry) { return entry.first == each.declared_in; });
      if (group == by_owner.end()) group = by_owner.insert(group, {each.declared_in, {}});
      const std::string usage = usage_of(each, spec);
      group->second.push_back(fmt::format("@{}{}", odd_->settings.name_of(each.spec),
                                          usage == "optional" ? "" : " (" + usage + ')'));
    });
    out_.add(0, "Attributes");
    if (by_owner.empty()) out_.add(1, "none");
    for (const auto& [owner, names] : by_owner)
      out_.add(1, fmt::format("{}: {}", owner == spec.key ? "its own" : owner, join(names, ", ")));
    const Spec* original = odd_->whole_source ? odd_->whole_source->specs.find(spec.key) : nullptr;
    if (original == nullptr || !original->attributes) return;
    std::vector<std::string> lost;
    for_each_attribute(*original->attributes, [&](const Attribute& each) {
      if (find_attribute(spec, each.spec.ident, odd_->settings) == nullptr)
        lost.push_back(fmt::format("@{}", each.spec.ident));
    });
    if (!lost.empty()) out_.add(1, "only in the source: " + join(lost, ", "));
  }

  void tell_of_spec(const Spec& spec) {
    add_title(fmt::format("the {} {}", noun(spec.kind), spec.ident),
              spec.summary(odd_->settings.documentation_languages));
    add_history(spec, *odd_, out_);
    std::vector<std::string> members;
    for (const auto& each : odd_->specs) {
      const auto classes = each.memberships();
      const bool is_member = spec.kind == SpecKind::module
                                 ? each.module == spec.ident && each.kind == SpecKind::element
                                 : std::any_of(classes.begin(), classes.end(),
                                               [&](auto& one) { return one.key == spec.key; });
      if (is_member)
        members.push_back(each.kind == SpecKind::element ? '<' + odd_->settings.name_of(each) + '>'
                                                         : std::string(each.ident));
    }
    if (spec.is_class() || spec.kind == SpecKind::module) {
      out_.add(0, "Members");
      out_.add(1, members.empty() ? "none" : compare::in_a_row(members, true));
    } else if (const auto found = index_.find(odd_->settings.pattern_name(spec));
               found != index_.end()) {
      out_.add(0, "Content");
      add_model(found->second->pattern, "", found->second->pattern.position());
    }
    add_parts(spec);
  }

  void tell_of_absent(std::string_view name) {
    out_.is_allowed = false;
    out_.add(0, fmt::format("The schema has no '{}'", name));
    if (odd_ != nullptr && add_absence(name, *odd_, out_)) return;
    if (odd_ != nullptr && odd_->whole_source &&
        odd_->whole_source->specs.find(name, SpecKind::module) != nullptr) {
      out_.add(0, "To have it");
      return out_.add(1, fmt::format("add <moduleRef key=\"{}\"/>", name),
                      odd_->settings.origin->position());
    }
    Words names;
    for (const Element& each : rules_.grammar().elements()) names.push_back(each.names().local);
    if (odd_ == nullptr) return out_.add(1, did_you_mean(name, names, "no element has that name"));
    const std::string near = odd_->hint_for(name, SpecKind::pattern);
    out_.add(1, near.empty() ? "no source has it either" : near);
    out_.add(0, "To have it");
    out_.add(
        1,
        fmt::format(
            R"(declare <elementSpec ident="{}" ns="..." mode="add">, as a member of a model class)",
            name),
        odd_->settings.origin->position());
  }

  void add_values(const Node& leaf) {
    out_.add(1, "takes " + validation::value_in_words(leaf.first, side_.derivatives));
    if (const auto& fallback = leaf.leaf->as<term::Attribute>()->default_value)
      out_.add(1, fmt::format("the default is '{}'", *fallback));
    bool names_types = false;
    for_each_pattern(*leaf.leaf, [&](const Pattern& each) {
      names_types = names_types || each.is<term::Reference>();
    });
    if (names_types) add_model(leaf.leaf->children.front(), "as a pattern: ", {});
  }

  void tell_of_attribute(const Element& element, std::string_view name) {
    if (const Spec* spec = spec_of(element);
        spec != nullptr && find_attribute(*spec, name, odd_->settings) != nullptr)
      return tell_of_attribute(*spec, name);
    const Nodes leaves = compare::leaves_of(element.content, Kind::attribute);
    const auto leaf = std::find_if(leaves.begin(), leaves.end(),
                                   [&](auto* each) { return names_of(*each).describe() == name; });
    if (leaf == leaves.end()) {
      if (spec_of(element) != nullptr) return tell_of_attribute(*element.spec, name);
      out_.is_allowed = false;
      return out_.add(0, fmt::format("{} has no @{}", name_of(element), name),
                      element.pattern->position());
    }
    add_title(fmt::format("@{} of {}", name, name_of(element)), (*leaf)->leaf->documentation);
    const auto* single = side_.shape(element).find(compare::Name::of(names_of(**leaf)));
    out_.add(1, single == nullptr     ? "depends on what else there is"
                : single->is_required ? "required"
                                      : "optional");
    add_values(**leaf);
    add_route(element, *(*leaf)->leaf);
  }

  void tell_of_attribute(const Spec& holder, std::string_view name) {
    const std::string title = holder.kind == SpecKind::element
                                  ? '<' + odd_->settings.name_of(holder) + '>'
                                  : std::string(holder.ident);
    const Attribute* attribute = find_attribute(holder, name, odd_->settings);
    if (attribute == nullptr) {
      out_.is_allowed = false;
      out_.add(0, fmt::format("{} has no @{}", title, name));
      return add_absence(holder, name, *odd_, out_);
    }
    const AttributeSpec& spec = attribute->spec;
    add_title(fmt::format("@{} of {}", odd_->settings.name_of(spec), title),
              spec.summary(odd_->settings.documentation_languages));
    out_.add(1, usage_of(*attribute, holder));
    if (spec.ns && !spec.ns->empty()) out_.add(1, fmt::format("in the namespace {}", *spec.ns));
    if (const Node* leaf = leaf_of(holder, spec)) add_values(*leaf);
    if (spec.values && !spec.values->items.empty()) {
      out_.add(0,
               fmt::format("Values ({})",
                           keyword_of(opennesses, spec.values->openness.value_or(Openness::open))));
      for (const auto& item : spec.values->items) {
        const std::string summary = item.summary(odd_->settings.documentation_languages);
        out_.add(1,
                 fmt::format("'{}'{}{}", odd_->settings.name_of(item), summary.empty() ? "" : ": ",
                             summary),
                 item.latest().position());
      }
    }
    out_.add(0, "History");
    add_path_to_class(holder, attribute->declared_in, *odd_, out_);
    add_history(*attribute, out_);
  }

  /// A class has no pattern of its own in the grammar; any element that has its attribute will do.
  const Node* leaf_of(const Spec& holder, const AttributeSpec& attribute) const {
    for (const Element& element : rules_.grammar().elements()) {
      if (holder.kind == SpecKind::element && spec_of(element) != &holder) continue;
      for (const Node* leaf : compare::leaves_of(element.content, Kind::attribute)) {
        if (leaf->leaf->origin == &attribute.latest()) return leaf;
      }
    }
    return nullptr;
  }

  void add_route(const Element& element, const Pattern& leaf) {
    out_.add(0, "Because");
    std::string holder = name_of(element);
    const Spec* holder_spec = spec_of(element);
    Position at = holder_spec != nullptr && holder_spec->content ? holder_spec->content->position()
                                                                 : element.pattern->position();
    for (const Definition* link : Routes(*element.pattern, index_).to(leaf)) {
      const std::string title =
          link->pattern.is<term::Element>() ? '<' + title_of(*link) + '>' : title_of(*link);
      const bool is_member =
          holder_spec != nullptr && link->spec != nullptr && holder_spec->is_class();
      if (!is_member || !add_path_to_class(*link->spec, holder_spec->key, *odd_, out_))
        out_.add(1, fmt::format("{} refers to {}", holder, title), at);
      holder = title;
      holder_spec = link->spec;
      at = holder_spec != nullptr ? holder_spec->latest().position() : link->pattern.position();
    }
    if (out_.lines.back().depth == 0 || !leaf.is<term::Element>())
      out_.add(1, holder + " declares it", leaf.position());
  }

  void tell_of_child(const Element& parent, std::string_view name) {
    const std::vector<const Element*> children = elements_named(name);
    if (children.empty()) {
      tell_of_absent(name);
      return add_wildcards(parent, contains(name, ':'));
    }
    for (const Node* leaf : side_.children_in(side_.content(parent))) {
      if (!leaf->element->names().overlaps(children.front()->names()) &&
          !contains(children, leaf->element))
        continue;
      out_.add(0, fmt::format("{} may stand in {}", name_of(*children.front()), name_of(parent)));
      return add_route(parent, *leaf->element->pattern);
    }
    const Element& child = *children.front();
    out_.is_allowed = false;
    out_.add(0, fmt::format("{} may not stand in {}", name_of(child), name_of(parent)));
    const validation::Causes causes(odd_);
    const Nodes earlier = parents_in_source(child);
    const bool was_allowed =
        spec_of(parent) != nullptr &&
        std::any_of(earlier.begin(), earlier.end(), [&](const Node* each) {
          return spec_of(*each->element) != nullptr && each->element->spec->key == parent.spec->key;
        });
    for (const auto& cause :
         {causes.of_content(spec_of(parent)), causes.of_misplacement(spec_of(child))}) {
      if (was_allowed && cause) out_.add(1, replace_all(cause.message, " here", ""), cause.at);
    }
    const Nodes parents = parents_in(side_, child.node);
    out_.add(1,
             parents.empty() ? "it may stand in no element" : "it may stand in " + listed(parents));
    if (spec_of(parent) != nullptr && spec_of(child) != nullptr) add_remedy(parent, *child.spec);
  }

  /// What a prefix stands for is not known here, so the wildcard's own words must say whether it
  /// fits.
  void add_wildcards(const Element& parent, bool is_foreign) {
    for (const Node* leaf : side_.children_in(side_.content(parent))) {
      if (names_of(*leaf).is_finite()) continue;
      if (is_foreign && !std::exchange(out_.is_allowed, true)) out_.lines.clear();
      out_.add(0, fmt::format("{} may hold {}, declared or not", name_of(parent), listed({leaf})),
               leaf->element->pattern->position());
    }
  }

  void add_remedy(const Element& parent, const Spec& child) {
    std::vector<const Definition*> named;
    Words classes;
    notation_of(parent.pattern->children.front(), rules_.grammar(), index_, named);
    for (std::size_t done = 0; done < named.size(); ++done) {
      const Definition& next = *named[done];
      if (next.spec == nullptr) continue;
      next.spec->is_class() ? classes.push_back(next.spec->ident)
                            : void(notation_of(next.pattern, rules_.grammar(), index_, named));
    }
    out_.add(0, "To have it");
    out_.add(1, fmt::format(R"(give {} a <content> that has <elementRef key="{}"/>)",
                            name_of(parent), child.ident));
    if (!classes.empty())
      out_.add(1,
               fmt::format("or make '{}' a member of {}", child.ident, quoted_list(classes, "or")));
  }

  const validation::Rules& rules_;
  bool lists_all_;
  const Schema* odd_ = rules_.odd();
  const DefinitionIndex index_ = index_of(rules_.definitions());
  values::Strings strings_;
  compare::Side side_{rules_.grammar(), strings_};
  std::optional<grammar::Grammar> source_;
  Explanation out_;
};

}  // namespace

Explanation explain(const validation::Rules& rules, std::string_view query, bool lists_all) {
  return Explainer(rules, lists_all).answer(query);
}

}  // namespace oddsmith::explain
