#include "odd/compile/modes.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "odd/compile/attribute_changes.hpp"

namespace oddsmith::compile {
namespace {

bool is_deletion(const DocElement& item) {
  return item.node->trimmed_attribute("mode") == "delete";
}

/// A translation would stand in for what is deleted, and so goes too, unless it alone is named.
bool supersedes(const DocElement& newer, const DocElement& older) {
  const std::string_view ident = newer.node->trimmed_attribute("ident");
  const bool is_for_all_languages =
      is_deletion(newer) && newer.group() != "altIdent" &&
      (!newer.node->attribute("xml:lang") || same_language(newer.language, "en"));
  return newer.group() == older.group() &&
         (is_for_all_languages || same_language(newer.language, older.language)) &&
         (ident.empty() || ident == older.node->trimmed_attribute("ident"));
}

void change_declaration(Declaration& target, const Declaration& change) {
  target.changes.push_back(change.origin);
  target.changes.insert(target.changes.end(), change.changes.begin(), change.changes.end());
  for (const auto& item : change.prose) {
    if (item.node->trimmed_attribute("mode") == "add") continue;
    std::erase_if(target.prose, [&](const DocElement& older) {
      return !is_deletion(older) && supersedes(item, older);
    });
  }
  // A target that is itself a change has yet to meet what is deleted.
  std::copy_if(
      change.prose.begin(), change.prose.end(), std::back_inserter(target.prose),
      [&](const DocElement& item) { return !is_deletion(item) || target.mode == Mode::change; });
}

template <class T>
void take_if_set(std::optional<T>& target, std::optional<T>& change) {
  if (change) target = std::move(change);
}

void change_item(ValueItem& target, const ValueItem& change) { change_declaration(target, change); }

void change_item(Constraint& target, const Constraint& change) {
  change_declaration(target, change);
  if (!change.scheme.empty()) target.scheme = change.scheme;
  if (change.body != nullptr) target.body = change.body;
}

/// Constraints that stand side by side under one ident all apply, as in the TEI Stylesheets.
bool are_twins(const Constraint& first, const Constraint& second) {
  return first.mode == Mode::add && second.mode == Mode::add &&
         first.origin->parent == second.origin->parent;
}

bool are_twins(const ValueItem& /*first*/, const ValueItem& /*second*/) { return false; }
bool has_own_body(const Constraint& change) { return change.body != nullptr; }
bool has_own_body(const ValueItem& /*change*/) { return false; }

/// A partial list is itself a change, of a list that is not known yet.
enum class ListState { complete, partial };

ListState state_for(Mode mode) {
  return mode == Mode::change ? ListState::partial : ListState::complete;
}

/// Applies changes to a list of values or of constraints.
template <class Item>
class ItemList {
 public:
  ItemList(std::vector<Item>& items, std::string_view what, ListState state,
           Diagnostics& diagnostics)
      : items_(items), what_(what), state_(state), diagnostics_(diagnostics) {}

  void apply(std::vector<Item> changes) {
    for (auto& change : changes) apply(std::move(change));
  }

 private:
  void apply(Item change) {
    const auto found = std::find_if(items_.begin(), items_.end(),
                                    [&](const Item& item) { return item.ident == change.ident; });
    if (found == items_.end()) {
      apply_without_target(std::move(change));
      return;
    }
    if (are_twins(*found, change)) {
      items_.push_back(std::move(change));
      return;
    }
    if (change.mode != Mode::change || has_own_body(change)) {
      const auto is_twin = [&](const Item& item) { return item.ident == change.ident; };
      items_.erase(std::remove_if(found + 1, items_.end(), is_twin), items_.end());
    }
    if (change.mode == Mode::change) {
      change_item(*found, change);
      return;
    }
    if (change.mode == Mode::add && found->mode != Mode::remove) {
      diagnostics_.add(duplicate_declaration_warning(what_, change, *found));
    }
    const bool is_own = found->mode == Mode::add;
    if (change.mode == Mode::remove && is_own) {
      items_.erase(found);
      return;
    }
    if (change.mode != Mode::remove) change.mode = is_own ? Mode::add : Mode::replace;
    *found = std::move(change);
  }

  void apply_without_target(Item change) {
    if (change.mode == Mode::replace && state_ == ListState::complete) change.mode = Mode::add;
    if (change.mode == Mode::add || state_ == ListState::partial) {
      items_.push_back(std::move(change));
      return;
    }
    StringViews idents;
    for (const auto& item : items_) idents.push_back(item.ident);
    diagnostics_.add(missing_target_warning(
        what_, change,
        did_you_mean(change.ident, idents,
                     change.mode == Mode::remove ? "" : "to add it, say mode=\"add\"")));
  }

  std::vector<Item>& items_;
  std::string_view what_;
  ListState state_;
  Diagnostics& diagnostics_;
};

Message list_added_again(const ValueList& added, const ValueList& existing) {
  return {Code::added_again,
          added.origin->location_of("mode"),
          "there is a list of values already; this one takes its place",
          R"(say mode="change" to keep the other values, or mode="replace" if this is meant)",
          existing.origin->location(),
          "the earlier one is here"};
}

void change_values(std::optional<ValueList>& target, std::optional<ValueList> change,
                   ListState state, Diagnostics& diagnostics) {
  if (!change) return;
  const bool has_list = target && target->mode != Mode::remove;
  if (has_list && change->mode == Mode::add) diagnostics.add(list_added_again(*change, *target));
  const bool starts_afresh = change->mode != Mode::change || !has_list;
  if (state == ListState::partial && starts_afresh) {
    if (target && change->mode != Mode::remove) change->mode = Mode::replace;
    target = std::move(change);
    return;
  }
  if (starts_afresh) target.reset();
  if (change->mode == Mode::remove) return;
  if (!target) target = ValueList{.origin = change->origin};
  take_if_set(target->list_type, change->list_type);
  ItemList(target->items, "value", state_for(target->mode), diagnostics)
      .apply(std::move(change->items));
}

ValueList* values_in(std::optional<Pattern>& content) {
  ValueList* found = nullptr;
  if (!content) return found;
  for_each_pattern(*content, [&](Pattern& pattern) {
    if (found == nullptr) found = std::get_if<ValueList>(&pattern.term);
  });
  return found;
}

/// The values of a datatype stand in its content. A change may name them there or beside it.
void change_content(Spec& target, Spec& change, Diagnostics& diagnostics) {
  ValueList* old = target.values ? nullptr : values_in(target.content);
  ValueList* given = values_in(change.content);
  const bool is_only_list = !change.content || change.content->is<ValueList>();
  if (!change.content && change.values) given = &*change.values;
  if (old != nullptr && given != nullptr && given->mode == Mode::change) {
    ItemList(old->items, "value", ListState::complete, diagnostics).apply(std::move(given->items));
    if (is_only_list) return;
    *given = *old;
  }
  take_if_set(target.content, change.content);
  change_values(target.values, std::move(change.values), ListState::complete, diagnostics);
}

/// Leaving out the mode, and so losing every class, is an easy mistake.
void check_replacement(const Spec& target, const Classes& change, Diagnostics& diagnostics) {
  const auto is_kept = [&](const Membership& old) {
    return std::any_of(change.memberships.begin(), change.memberships.end(),
                       [&](auto& each) { return each.key == old.key; });
  };
  const auto old = target.memberships();
  if (change.memberships.empty() || old.empty()) return;
  const xml::Node& node = *change.memberships.front().origin->parent;
  if (change.mode == Mode::remove ||
      (!node.attribute("mode") && std::none_of(old.begin(), old.end(), is_kept))) {
    diagnostics.add(
        {Code::memberships_lost, node.location(),
         fmt::format("this takes '{}' out of all the classes that it was in", target.ident),
         R"(say mode="change" to keep them, or mode="replace" if this is meant)"});
  }
}

void change_classes(std::optional<Classes>& target, const std::optional<Classes>& change,
                    std::string_view ident, Diagnostics& diagnostics) {
  if (!change) return;
  const bool keeps_others = change->mode == Mode::change || change->mode == Mode::add;
  if (!target || !keeps_others) target.emplace();
  if (change->mode == Mode::remove) return;
  auto& memberships = target->memberships;
  for (const auto& membership : change->memberships) {
    const bool was_member =
        std::erase_if(memberships, [&](auto& old) { return old.key == membership.key; }) > 0;
    if (membership.mode != Mode::remove) {
      memberships.push_back(membership);
    } else if (!keeps_others) {
      diagnostics.add(
          {Code::ignored, membership.origin->location_of("mode"),
           fmt::format("this <classes> replaces all memberships of '{}', not just this one", ident),
           "to keep the others, say <classes mode=\"change\">"});
    } else if (!was_member) {
      StringViews keys;
      for (const auto& other : memberships) keys.push_back(other.key);
      diagnostics.add(
          {Code::nothing_to_alter, membership.origin->value_location("key"),
           fmt::format("'{}' is not a direct member of '{}'; this is ignored", ident,
                       membership.key),
           did_you_mean(membership.key, keys,
                        keys.empty() ? "" : "its classes are " + quoted_list(keys, "and"))});
    }
  }
}

}  // namespace

Message duplicate_declaration_warning(std::string_view what, const Declaration& added,
                                      const Declaration& existing) {
  return {Code::added_again,
          added.location(),
          fmt::format("{} '{}' exists already; this one takes its place", what, added.ident),
          R"(say mode="change" to alter it, or mode="replace" if this is meant)",
          existing.origin->value_location("ident"),
          "the earlier one is here"};
}

Message missing_target_warning(std::string_view what, const Declaration& change, Hint hint) {
  return {Code::nothing_to_alter, change.location(),
          fmt::format("no {} '{}' to {}; this is ignored", what, change.ident,
                      name_for(modes, change.mode)),
          std::move(hint)};
}

void apply_changes(std::vector<Constraint>& target, std::vector<Constraint> changes,
                   Diagnostics& diagnostics) {
  ItemList(target, "constraint", ListState::complete, diagnostics).apply(std::move(changes));
}

void apply_change(AttributeSpec& target, AttributeSpec change, Diagnostics& diagnostics) {
  const ListState state = state_for(target.mode);
  change_declaration(target, change);
  take_if_set(target.usage, change.usage);
  if (target.datatype && change.datatype && change.datatype->is_count_only) {
    target.datatype->count = change.datatype->count;
  } else {
    take_if_set(target.datatype, change.datatype);
  }
  if (change.default_value != nullptr) target.default_value = change.default_value;
  if (state == ListState::complete && target.default_value != nullptr &&
      target.default_value->trimmed_attribute("mode") == "delete") {
    target.default_value = nullptr;
  }
  change_values(target.values, std::move(change.values), state, diagnostics);
  ItemList(target.constraints, "constraint", state, diagnostics)
      .apply(std::move(change.constraints));
}

void apply_change(Spec& target, Spec change, Diagnostics& diagnostics) {
  change_declaration(target, change);
  take_if_set(target.ns, change.ns);
  take_if_set(target.prefix, change.prefix);
  change_content(target, change, diagnostics);
  if (change.classes) check_replacement(target, *change.classes, diagnostics);
  change_classes(target.classes, change.classes, target.ident, diagnostics);
  apply_changes(target.constraints, std::move(change.constraints), diagnostics);
  change_attributes(target.attribute_list, std::move(change.attribute_list), diagnostics);
}

void normalize_modes(AttributeSpec& attribute, Diagnostics& diagnostics) {
  change_values(attribute.values, std::exchange(attribute.values, {}), ListState::complete,
                diagnostics);
  apply_changes(attribute.constraints, std::exchange(attribute.constraints, {}), diagnostics);
}

void normalize_modes(Spec& spec, Diagnostics& diagnostics) {
  spec.mode = Mode::add;
  change_classes(spec.classes, std::exchange(spec.classes, {}), spec.ident, diagnostics);
  change_values(spec.values, std::exchange(spec.values, {}), ListState::complete, diagnostics);
  apply_changes(spec.constraints, std::exchange(spec.constraints, {}), diagnostics);
  change_attributes(spec.attribute_list, std::exchange(spec.attribute_list, {}), diagnostics);
}

}  // namespace oddsmith::compile
