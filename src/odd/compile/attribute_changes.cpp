#include "odd/compile/attribute_changes.hpp"

#include <fmt/core.h>

#include <set>

#include "odd/compile/modes.hpp"

namespace oddsmith::compile {
namespace {

using Entry = AttributeList::Entry;

/// Removes the attributes that a test holds for, at any depth.
template <class Test>
void erase_attributes(AttributeList& list, const Test& test) {
  for (Entry& entry : list.entries) {
    if (auto* nested = std::get_if<AttributeList>(&entry)) erase_attributes(*nested, test);
  }
  std::erase_if(list.entries, [&](const Entry& entry) {
    const auto* attribute = std::get_if<AttributeSpec>(&entry);
    return attribute != nullptr && test(*attribute);
  });
}

/// Where one list both changes and deletes an attribute, the change wins, as in the TEI
/// Stylesheets.
void drop_overruled_deletions(AttributeList& changes, Diagnostics& diagnostics) {
  std::set<const xml::Node*> overruled;
  for_each_entry<AttributeSpec>(changes, [&](const AttributeSpec& deletion) {
    if (deletion.mode != Mode::remove) return;
    for_each_entry<AttributeSpec>(changes, [&](const AttributeSpec& change) {
      const bool alters = change.mode == Mode::change || change.mode == Mode::replace;
      if (!alters || !(change.matches(deletion) || deletion.matches(change))) return;
      overruled.insert(deletion.origin);
      diagnostics.add(
          {Code::ignored, deletion.location(),
           fmt::format("this list also changes '{}', so the deletion is ignored", deletion.ident),
           "remove one of the two", change.location(), "the change is here"});
    });
  });
  if (!overruled.empty())
    erase_attributes(changes,
                     [&](const AttributeSpec& each) { return overruled.contains(each.origin); });
}

/// Returns the entries that a change is for. An attribute has several if it is in several branches
/// of a choice.
std::vector<AttributeSpec*> entries_for(const AttributeSpec& change, AttributeList& list) {
  std::vector<AttributeSpec*> found;
  for_each_entry<AttributeSpec>(list, [&](AttributeSpec& entry) {
    if (!change.matches(entry)) return;
    // A change that names no namespace means the attribute that has none, if there is one.
    if (!found.empty() && found.front()->ns && !entry.ns) found.clear();
    if (found.empty() || found.front()->ns == entry.ns) found.push_back(&entry);
  });
  return found;
}

void normalize_unless_change(AttributeSpec& attribute, Diagnostics& diagnostics) {
  if (attribute.mode != Mode::change) normalize_modes(attribute, diagnostics);
}

void change_entry(AttributeSpec& own, AttributeSpec change, Diagnostics& diagnostics) {
  if (change.mode == Mode::change && own.mode == Mode::remove) {
    diagnostics.add(missing_target_warning("attribute", change,
                                           "it is deleted; to bring it back, say mode=\"add\""));
  } else if (change.mode == Mode::change) {
    apply_change(own, std::move(change), diagnostics);
  } else {
    if (change.mode == Mode::add && own.mode != Mode::remove)
      diagnostics.add(duplicate_declaration_warning("attribute", change, own));
    if (!change.ns) change.ns = own.ns;
    change.is_applied = own.mode != Mode::change || change.mode == Mode::add;
    own = std::move(change);
    normalize_unless_change(own, diagnostics);
  }
}

/// Tells whether `list` has, at any depth, a choice with each entry of `choice` as an alternative.
bool has_choice_of(const AttributeList& list, const AttributeList& choice) {
  const auto is_alternative = [&](const Entry& wanted) {
    const auto* change = std::get_if<AttributeSpec>(&wanted);
    return change != nullptr &&
           std::any_of(list.entries.begin(), list.entries.end(), [&](const Entry& entry) {
             const auto* own = std::get_if<AttributeSpec>(&entry);
             return own != nullptr && change->matches(*own);
           });
  };
  if (list.is_choice && std::all_of(choice.entries.begin(), choice.entries.end(), is_alternative))
    return true;
  return std::any_of(list.entries.begin(), list.entries.end(), [&](const Entry& entry) {
    const auto* nested = std::get_if<AttributeList>(&entry);
    return nested != nullptr && has_choice_of(*nested, choice);
  });
}

/// Moves the attributes that a choice names from the target into it. Each branch gets its own copy.
void regroup(AttributeList& target, AttributeList& choice, Diagnostics& diagnostics) {
  std::set<const xml::Node*> moved;
  for_each_entry<AttributeSpec>(choice, [&](AttributeSpec& entry) {
    const std::vector<AttributeSpec*> own = entries_for(entry, target);
    if (own.empty()) {
      normalize_unless_change(entry, diagnostics);
      return;
    }
    for (const AttributeSpec* each : own) moved.insert(each->origin);
    AttributeSpec change = std::exchange(entry, *own.front());
    change_entry(entry, std::move(change), diagnostics);
  });
  erase_attributes(target, [&](const AttributeSpec& each) { return moved.contains(each.origin); });
}

/// Applies an entry of a change. Returns whether something is left of it, to be added to the
/// target.
bool apply_entry(AttributeList& target, Entry& entry, Diagnostics& diagnostics) {
  if (auto* change = std::get_if<AttributeSpec>(&entry)) {
    const std::vector<AttributeSpec*> own = entries_for(*change, target);
    for (AttributeSpec* each : own) change_entry(*each, *change, diagnostics);
    if (own.empty()) normalize_unless_change(*change, diagnostics);
    return own.empty();
  }
  auto* list = std::get_if<AttributeList>(&entry);
  if (list == nullptr) return true;
  if (offers_choice(*list) && !has_choice_of(target, *list)) {
    regroup(target, *list, diagnostics);
    return true;
  }
  for (Entry& inner : std::exchange(list->entries, {})) {
    if (apply_entry(target, inner, diagnostics)) list->entries.push_back(std::move(inner));
  }
  return !list->entries.empty();
}

}  // namespace

bool offers_choice(const AttributeList& list) {
  const auto is_alternative = [](const Entry& entry) {
    const auto* attribute = std::get_if<AttributeSpec>(&entry);
    return attribute == nullptr || attribute->mode != Mode::remove;
  };
  return list.is_choice &&
         std::count_if(list.entries.begin(), list.entries.end(), is_alternative) > 1;
}

// Entries are taken one by one, so that a later one can change an earlier one.
void change_attributes(AttributeList& target, AttributeList changes, Diagnostics& diagnostics) {
  drop_overruled_deletions(changes, diagnostics);
  for (Entry& entry : changes.entries) {
    if (apply_entry(target, entry, diagnostics)) target.entries.push_back(std::move(entry));
  }
}

}  // namespace oddsmith::compile
