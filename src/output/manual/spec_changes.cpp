#include "output/manual/spec_changes.hpp"

#include "output/manual/attributes.hpp"
#include "output/manual/descriptions.hpp"

namespace oddsmith::manual {
namespace {

template <class Item>
const Item* with_ident(const std::vector<Item>& items, std::string_view ident) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](auto& each) { return each.ident == ident; });
  return found == items.end() ? nullptr : &*found;
}

bool has_new_prose(const Declaration& before, const Declaration& after) {
  return std::any_of(after.prose.begin(), after.prose.end(), [&](const DocElement& item) {
    return !is_one_of("altIdent model deprecationInfo", item.group()) &&
           std::none_of(before.prose.begin(), before.prose.end(),
                        [&](auto& old) { return old.node == item.node; });
  });
}

bool has_new_prose(const std::optional<ValueList>& before, const std::optional<ValueList>& after) {
  return before && after &&
         std::any_of(after->items.begin(), after->items.end(), [&](const ValueItem& item) {
           const ValueItem* old = with_ident(before->items, item.ident);
           return old != nullptr && has_new_prose(*old, item);
         });
}

/// Returns the nodes that last touched the content of a spec.
std::vector<const xml::Node*> state_of(const Spec& spec) {
  std::vector<const xml::Node*> nodes;
  const auto add_items = [&](const ValueList& list) {
    for (const auto& item : list.items) nodes.push_back(&item.latest());
  };
  if (spec.values) add_items(*spec.values);
  if (!spec.content) return nodes;
  // Pruning alters a model too, but stays within what the source wrote.
  const xml::Node* written = spec.content->origin;
  while (written != nullptr && written->is_element() && !written->is(ns::tei, "content"))
    written = written->parent;
  nodes.push_back(written);
  for_each_pattern(*spec.content, [&](const Pattern& each) {
    if (const auto* list = each.as<ValueList>()) add_items(*list);
  });
  return nodes;
}

class Comparison {
 public:
  Comparison(ManualContext& context, const Entry& entry)
      : context_(context),
        build_(context.build),
        entry_(entry),
        before_(*original_of(context, entry)),
        after_(*entry.spec) {}

  ManualNodes items() && {
    compare_name_and_deprecation(before_, after_, items_);
    const SchemaSpec& settings = context_.schema.settings;
    if (settings.namespace_of(before_) != settings.namespace_of(after_))
      add(items_, &Phrases::name_space,
          {{.kind = Kind::name, .text = settings.namespace_of(after_)}});
    add(items_, &Phrases::classes_joined, classes_only_in(after_, before_));
    add(items_, &Phrases::classes_left, classes_only_in(before_, after_));
    if (entry_.definition != nullptr && !after_.is_class() && state_of(before_) != state_of(after_))
      add(items_, &Phrases::content_model,
          {build_.node(Kind::code,
                       model_text(build_, context_.models.of_content(body_of(entry_))))});
    compare_attributes();
    compare_constraints(before_.constraints, after_.constraints, items_);
    if (has_new_model()) items_.push_back({build_.localized(&Phrases::new_processing_model)});
    if (has_new_prose(before_, after_))
      items_.push_back({build_.localized(&Phrases::new_documentation)});
    ManualNodes lines;
    for (const ManualNodes& item : items_) lines.push_back(build_.paragraph(item));
    return lines;
  }

 private:
  using Items = std::vector<ManualNodes>;

  void add(Items& items, Phrase label, const ManualNodes& content) const {
    if (!content.empty())
      items.push_back(
          joined({{build_.localized(label), build_.localized(&Phrases::colon)}, content}, ""));
  }

  ManualNodes names(const ManualNodes& nodes) const {
    return build_.unless_empty(Kind::names, nodes);
  }

  bool has_new_model() const {
    return std::any_of(after_.prose.begin(), after_.prose.end(), [&](const DocElement& item) {
      return item.group() == "model" && &item.node->document() != &before_.origin->document();
    });
  }

  void compare_name_and_deprecation(const Declaration& before, const Declaration& after,
                                    Items& items) const {
    const std::string old_name = context_.schema.settings.name_of(before);
    if (old_name != context_.schema.settings.name_of(after))
      add(items, &Phrases::renamed, {build_.leaf(Kind::name, old_name)});
    if (const auto until = after.passthrough_attribute("validUntil");
        until && until != before.passthrough_attribute("validUntil"))
      items.push_back(
          {build_.localized(&Phrases::deprecated_until), {.text = " "}, {.text = trim(*until)}});
  }

  ManualNodes classes_only_in(const Spec& one, const Spec& other) const {
    std::vector<const Entry*> classes;
    for (const auto& membership : one.memberships()) {
      const auto others = other.memberships();
      const Entry* owner = context_.spec_index.named(membership.key);
      if (owner != nullptr && std::none_of(others.begin(), others.end(), [&](auto& each) {
            return context_.spec_index.named(each.key) == owner;
          }))
        classes.push_back(owner);
    }
    return names_of(context_, classes);
  }

  void compare_constraints(const std::vector<Constraint>& before,
                           const std::vector<Constraint>& after, Items& items) const {
    ManualNodes added;
    ManualNodes deleted;
    for (const auto& each : after) {
      const Constraint* old = with_ident(before, each.ident);
      if (old == nullptr || old->body != each.body)
        added.push_back({.kind = Kind::name, .text = each.ident});
    }
    for (const auto& each : before) {
      if (with_ident(after, each.ident) == nullptr)
        deleted.push_back({.kind = Kind::name, .text = each.ident});
    }
    add(items, &Phrases::constraints_added, names(added));
    add(items, &Phrases::constraints_deleted, names(deleted));
  }

  void compare_attributes() {
    ManualNodes added;
    ManualNodes deleted;
    Items changed;
    for_each_own_attribute(after_, [&](const ResolvedAttribute& each) {
      const AttributeSpec* old_entry = find_entry(before_.attribute_list, each.spec.ident);
      const AttributeSpec* new_entry = find_entry(after_.attribute_list, each.spec.ident);
      if (old_entry != nullptr && new_entry != nullptr &&
          &old_entry->latest() == &new_entry->latest())
        return;
      const auto old = context_.schema.original_attributes.find(&each);
      if (old == context_.schema.original_attributes.end()) {
        added.push_back(context_.spec_index.link(each));
        return;
      }
      const ManualNodes differences = compare(old->second, each.spec);
      if (!differences.empty())
        changed.push_back(joined({{context_.spec_index.link(each)}, differences}, " — "));
    });
    const auto note_if_gone = [&](const AttributeSpec& each) {
      const bool is_listed = std::any_of(deleted.begin(), deleted.end(),
                                         [&](auto& node) { return node.text == each.ident; });
      if (!is_listed && context_.spec_index.attribute(after_, each.ident) == nullptr)
        deleted.push_back({.kind = Kind::attribute, .text = each.ident});
    };
    for_each_entry<AttributeSpec>(before_.attribute_list, [&](const AttributeSpec& each) {
      const AttributeSpec* now = find_entry(after_.attribute_list, each.ident);
      const bool lost_its_class = each.mode == Mode::change && now == nullptr;
      if (each.mode != Mode::remove && !lost_its_class) note_if_gone(each);
    });
    for_each_entry<AttributeSpec>(after_.attribute_list, [&](const AttributeSpec& each) {
      const AttributeSpec* old = find_entry(before_.attribute_list, each.ident);
      if (each.mode == Mode::remove && (old == nullptr || old->mode != Mode::remove))
        note_if_gone(each);
    });
    add(items_, &Phrases::attributes_added, names(added));
    add(items_, &Phrases::attributes_deleted, names(deleted));
    items_.insert(items_.end(), changed.begin(), changed.end());
  }

  ManualNodes compare(const AttributeSpec& before, const AttributeSpec& after) {
    Items items;
    compare_name_and_deprecation(before, after, items);
    if (before.usage.value_or(Usage::optional) != after.usage.value_or(Usage::optional))
      items.push_back({badge_of(build_, after.usage)});
    const auto add_if_unlike = [&](Phrase label, const ManualNodes& old, const ManualNodes& now) {
      if (plain_text(old) != plain_text(now))
        add(items, label, now.empty() ? ManualNodes{build_.localized(&Phrases::deleted)} : now);
    };
    add_if_unlike(&Phrases::datatype, datatype_of(context_, before), datatype_of(context_, after));
    add_if_unlike(&Phrases::default_value, default_of(context_, before),
                  default_of(context_, after));
    compare_values(before.values, after.values, items);
    compare_constraints(before.constraints, after.constraints, items);
    if (has_new_prose(before, after) || has_new_prose(before.values, after.values))
      items.push_back({build_.localized(&Phrases::new_documentation)});
    return joined(items, "; ");
  }

  void compare_values(const std::optional<ValueList>& before, const std::optional<ValueList>& after,
                      Items& items) const {
    const ValueList none;
    const ValueList& old = before ? *before : none;
    const ValueList& now = after ? *after : none;
    const auto is_same = [&](const ValueItem& a, const ValueItem& b) {
      return context_.schema.settings.name_of(a) == context_.schema.settings.name_of(b) &&
             a.passthrough_attribute("validUntil") == b.passthrough_attribute("validUntil");
    };
    if (old.list_type == now.list_type &&
        std::equal(old.items.begin(), old.items.end(), now.items.begin(), now.items.end(), is_same))
      return;
    ManualNodes kept;
    ManualNodes deleted;
    for (const auto& item : now.items)
      kept.push_back(build_.leaf(Kind::value, context_.schema.settings.name_of(item)));
    for (const auto& item : old.items) {
      if (with_ident(now.items, item.ident) == nullptr)
        deleted.push_back({.kind = Kind::value, .text = item.ident});
    }
    add(items, heading_of(now), names(kept));
    add(items, &Phrases::values_deleted, names(deleted));
  }

  ManualContext& context_;
  const NodeBuilder& build_;
  const Entry& entry_;
  const Spec& before_;
  const Spec& after_;
  Items items_;
};

}  // namespace

const Spec* original_of(const ManualContext& context, const Entry& entry) {
  const Spec* original = context.schema.originals.find(entry.spec->key, entry.kind());
  return original != nullptr && &original->origin->document() != &context.document ? original
                                                                                   : nullptr;
}

ManualNodes describe_spec_changes(ManualContext& context, const Entry& entry) {
  return Comparison(context, entry).items();
}

}  // namespace oddsmith::manual
