#include "odd/compile/prune.hpp"

#include <fmt/core.h>

#include <set>

#include "core/limits/expansion_stack.hpp"
#include "odd/compile/pattern_names.hpp"
#include "schema/datatypes/typed_value.hpp"

namespace oddsmith::compile {
namespace {

bool is_named_pattern(SpecKind kind) {
  return kinds_compatible(kind, SpecKind::macro) || kind == SpecKind::pattern;
}

bool is_built_in_type(std::string_view name) { return datatypes::find_type(name) != nullptr; }

SourceLocation key_location(const xml::Node& node) {
  for (const auto* attribute : {"key", "name", "ident", "ref"}) {
    if (node.attribute(attribute)) return node.value_location(attribute);
  }
  return node.location();
}

/// This is a dropped reference to an element without which a pattern could not have matched.
struct DroppedRequiredRef {
  std::string_view key;
  const xml::Node* origin;
};

struct Outcome {
  bool remains = true;
  std::optional<DroppedRequiredRef> dropped_ref;
};

/// A sequence that loses all its elements is an empty one.
void drop_needless_empties(Pattern& sequence, bool has_lost) {
  const auto dropped = std::erase_if(sequence.children,
                                     [](const Pattern& child) { return child.is<term::Empty>(); });
  if (!sequence.children.empty() || (dropped == 0 && !has_lost)) return;
  sequence.children.push_back({.origin = sequence.origin});
}

class Pruner {
 public:
  Pruner(WorkingSchema& working, Diagnostics& diagnostics)
      : working_(working), diagnostics_(diagnostics), names_(working) {}

  void run() {
    for (auto& spec : working_.specs) {
      try {
        prune_spec(spec);
      } catch (const DiagnosticError& error) {
        diagnostics_.report(error);
      }
    }
    std::erase_if(working_.extra_start_patterns,
                  [&](Pattern& start) { return !prune(start).remains; });
  }

 private:
  void prune_spec(Spec& spec) {
    const Outcome outcome = prune_content(spec, spec.origin->location());
    if (spec.kind == SpecKind::element && outcome.dropped_ref)
      defer_warning(spec, *outcome.dropped_ref);
    std::erase_if(spec.extensions,
                  [&](CombinedDefine& each) { return !prune(each.pattern).remains; });
    if (spec.classes) {
      std::erase_if(spec.classes->memberships,
                    [&](Membership& each) { return !resolve(spec, each); });
    }
    prune_attributes(spec.attribute_list);
  }

  /// A macro with nothing left goes from the models that use it, so macros are pruned on demand.
  Outcome prune_content(Spec& spec, SourceLocation at) {
    if (!spec.content) return {};
    if (const auto known = outcomes_.find(&spec); known != outcomes_.end() && known->second)
      return *known->second;
    // Below an element, a pattern may lead back to itself.
    if (outcomes_.contains(&spec)) return {};
    const auto guard = depth_.enter(spec.key, at);
    outcomes_[&spec];
    Outcome outcome = prune(*spec.content);
    if (!outcome.remains) spec.content = Pattern{.origin = spec.content->origin};
    outcome.remains = outcome.remains || spec.values || !spec.extensions.empty();
    outcomes_[&spec] = outcome;
    return outcome;
  }

  Pattern every_element(const xml::Node* origin) const {
    std::vector<Pattern> all;
    for (const auto& spec : working_.specs) {
      const auto* external = spec.kind == SpecKind::pattern && spec.content
                                 ? spec.content->as<term::Element>()
                                 : nullptr;
      if (spec.kind == SpecKind::element || (external != nullptr && external->names.is_single()))
        all.push_back({.term = term::Reference{spec.kind, spec.key}, .origin = origin});
    }
    return group(Connector::alternate, std::move(all), origin);
  }

  Outcome prune(Pattern& pattern) {
    if (pattern.is<term::NameListInstruction>())
      pattern = repeat(every_element(pattern.origin), pattern.occurs);
    auto* reference = std::get_if<term::Reference>(&pattern.term);
    Outcome outcome =
        reference != nullptr ? resolve(*reference, *pattern.origin) : prune_children(pattern);
    if (pattern.occurs.min > 0) return outcome;
    // What could be left out still can, which matters in a branch of a choice.
    if (!outcome.remains) pattern = {.origin = pattern.origin};
    return {};
  }

  Outcome prune_children(Pattern& pattern) {
    if (pattern.children.empty()) return {};
    std::optional<DroppedRequiredRef> dropped_ref;
    bool has_whole_branch = false;
    std::erase_if(pattern.children, [&](Pattern& child) {
      const Outcome outcome = prune(child);
      if (!dropped_ref) dropped_ref = outcome.dropped_ref;
      has_whole_branch = has_whole_branch || (outcome.remains && !outcome.dropped_ref);
      return !outcome.remains;
    });
    if (pattern.is_group(Connector::sequence))
      drop_needless_empties(pattern, dropped_ref.has_value());
    if (pattern.is<term::Group>() || pattern.is<term::List>()) {
      if (has_whole_branch && pattern.is_group(Connector::alternate)) dropped_ref.reset();
      return {!pattern.children.empty(), dropped_ref};
    }
    if (pattern.children.empty() && pattern.is<term::Element>())
      pattern.children.push_back({term::Empty{}});
    if (pattern.children.empty() && pattern.is<term::Attribute>())
      pattern.children.push_back({term::Text{}});
    return {};
  }

  bool is_in_source(const xml::Node& node, const Exclusion& exclusion) const {
    const xml::Node& document = node.document();
    if (working_.settings.origin != nullptr && &document == &working_.settings.origin->document())
      return false;
    return diagnostics_.is_external(node.location()) ||
           &document == &exclusion.declaration->document();
  }

  /// A source means its own spec, even where the schema has one of the same name with a prefix in
  /// its place.
  bool means_excluded_spec(const term::Reference& reference, const xml::Node& origin) const {
    const Exclusion* exclusion = working_.find_exclusion(reference.key);
    return exclusion != nullptr && is_in_source(origin, *exclusion);
  }

  Outcome resolve(term::Reference& reference, const xml::Node& origin) {
    auto found = names_.find(reference.key);
    if (!found || means_excluded_spec(reference, origin)) return drop(reference, origin);
    if (reference.kind == SpecKind::datatype && found->kind == SpecKind::element &&
        is_built_in_type(reference.key))
      return drop(reference, origin);
    if (reference.kind != SpecKind::pattern && found->kind != SpecKind::pattern)
      check_kind(reference, *found, origin);
    if (found->kind == SpecKind::model_class && reference.kind == SpecKind::model_class) {
      reference.key = found->key;
    } else {
      reference = std::move(*found);
    }
    // External grammars are whole, and their chains of references are long.
    if (!kinds_compatible(reference.kind, SpecKind::macro)) return {};
    return prune_content(*working_.specs.find(reference.key), origin.location());
  }

  void check_kind(const term::Reference& written, const term::Reference& found,
                  const xml::Node& origin) {
    if (found.kind == written.kind ||
        (is_named_pattern(found.kind) && is_named_pattern(written.kind)))
      return;
    diagnostics_.add({Code::wrong_kind, key_location(origin),
                      fmt::format("<{}> names '{}', which is {}", origin.local(), found.key,
                                  found.kind == SpecKind::attribute_class
                                      ? "an attribute class"
                                      : fmt::format("declared by <{}>", tag_of(found.kind))),
                      found.kind == SpecKind::attribute_class
                          ? "an element gets attributes through <memberOf>"
                          : "it is used as what it is; refer to it by the matching element"});
  }

  /// A datatype and an element of one name have nothing to do with each other.
  const Exclusion* exclusion_for(std::string_view key, SpecKind wanted) const {
    const Exclusion* exclusion = working_.find_exclusion(key);
    if (exclusion == nullptr || wanted == SpecKind::pattern) return exclusion;
    return wanted == SpecKind::datatype && exclusion->kind == SpecKind::element ? nullptr
                                                                                : exclusion;
  }

  Hint hint_for(std::string_view key, SpecKind kind) const {
    if (kind == SpecKind::datatype && is_built_in_type(key))
      return fmt::format(R"(for the type of XML Schema, write name="{}")", key);
    return working_.hint_for(key, kind);
  }

  Outcome drop(const term::Reference& reference, const xml::Node& origin) {
    const Exclusion* exclusion = exclusion_for(reference.key, reference.kind);
    const SpecKind kind = exclusion != nullptr ? exclusion->kind : reference.kind;
    if (origin.document().child(ns::rng, "grammar") != nullptr) {
      diagnostics_.add(Severity::error, {Code::unknown_name, key_location(origin),
                                         fmt::format("no pattern '{}' is defined", reference.key),
                                         working_.hint_for(reference.key, SpecKind::pattern)});
    } else {
      report_missing(reference.key, kind, origin, "the reference is dropped");
    }
    if (exclusion == nullptr || (kind != SpecKind::element && kind != SpecKind::macro))
      return {false};
    return {false, DroppedRequiredRef{reference.key, &origin}};
  }

  /// What the user took out on purpose needs no warning.
  void report_missing(std::string_view key, SpecKind kind, const xml::Node& origin,
                      std::string_view result) {
    if (diagnostics_.is_external(origin.location())) return;
    const Exclusion* exclusion = exclusion_for(key, kind);
    if (exclusion != nullptr && (exclusion->reason == Exclusion::Reason::deleted ||
                                 exclusion->reason == Exclusion::Reason::excepted))
      return;
    diagnostics_.add({Code::unknown_name, key_location(origin),
                      fmt::format("the schema has no {} '{}'; {}", kind_name(kind), key, result),
                      hint_for(key, kind)});
  }

  void defer_warning(const Spec& spec, const DroppedRequiredRef& dropped_ref) {
    const Exclusion& exclusion = *working_.find_exclusion(dropped_ref.key);
    const bool is_user_written = !diagnostics_.is_external(dropped_ref.origin->location());
    const bool was_reported = exclusion.reason == Exclusion::Reason::module_left_out ||
                              exclusion.reason == Exclusion::Reason::not_included;
    // One module may lean on another. That is the source's doing, unless the user chose the
    // element.
    const bool is_chosen =
        spec.selected_by != nullptr &&
        (spec.selected_by->local() != "moduleRef" || spec.selected_by->attribute("include"));
    if ((is_user_written && was_reported) || (exclusion.origin == nullptr && !is_chosen)) return;
    working_.deferred_warnings.push_back(
        {spec.key,
         {Code::required_element_dropped,
          exclusion.origin != nullptr ? exclusion.location(dropped_ref.key)
                                      : spec.selected_by->location(),
          fmt::format(
              "'{}' requires '{}', which is not in the schema, so its content model loses it",
              spec.ident, dropped_ref.key),
          fmt::format("the change is not clean: <{}> now allows content that the source does not",
                      spec.ident),
          key_location(*dropped_ref.origin), "it is required here"}});
  }

  bool resolve(const Spec& member, Membership& membership) {
    const Spec* found = names_.find_spec(membership.key);
    if (found == nullptr || !found->is_class()) {
      report_missing(membership.key, SpecKind::model_class, *membership.origin,
                     "the membership is dropped");
      return false;
    }
    membership.key = found->key;
    if (found->kind == member.kind || member.kind == SpecKind::element ||
        member.kind == SpecKind::model_class)
      return true;
    diagnostics_.add({Code::wrong_kind, key_location(*membership.origin),
                      fmt::format("'{}' cannot be a member of '{}'; this is ignored", member.ident,
                                  found->ident),
                      "a model class takes elements and other model classes"});
    return false;
  }

  bool resolve(AttributeReference& reference) {
    const std::string_view key = reference.owner.empty() ? reference.name : reference.owner;
    if (const auto found = names_.find(key)) {
      if (reference.owner.empty())
        reference.name = found->names.empty() ? "" : found->names.front();
      reference.owner = found->key;
      return true;
    }
    if (reference.owner.empty()) {
      diagnostics_.add({Code::unknown_name, key_location(*reference.origin),
                        fmt::format("no pattern '{}' is defined; the attRef is dropped", key),
                        "to borrow an attribute, name its class in class=\"...\""});
    } else {
      report_missing(key, SpecKind::attribute_class, *reference.origin, "the attRef is dropped");
    }
    return false;
  }

  void prune_attributes(AttributeList& list) {
    std::erase_if(list.entries, [&](AttributeList::Entry& entry) {
      if (auto* reference = std::get_if<AttributeReference>(&entry)) return !resolve(*reference);
      if (auto* nested = std::get_if<AttributeList>(&entry)) prune_attributes(*nested);
      auto* attribute = std::get_if<AttributeSpec>(&entry);
      if (attribute != nullptr && attribute->datatype &&
          !prune(attribute->datatype->item).remains) {
        attribute->datatype->item = {.term = term::Text{}, .origin = attribute->origin};
      }
      return false;
    });
  }

  WorkingSchema& working_;
  Diagnostics& diagnostics_;
  PatternNames names_;
  std::unordered_map<const Spec*, std::optional<Outcome>> outcomes_;
  ExpansionStack depth_{"macros", limits::reference_depth};
};

}  // namespace

WorkingSchema prune(WorkingSchema working, Diagnostics& diagnostics) {
  Pruner(working, diagnostics).run();
  return working;
}

}  // namespace oddsmith::compile
