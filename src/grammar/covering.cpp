#include "grammar/covering.hpp"

#include "grammar/grammar.hpp"

namespace oddsmith::grammar {
namespace {

void add_members(const Node* node, Kind kind, std::vector<const Node*>& members) {
  if (node->kind != kind) return members.push_back(node);
  add_members(node->first, kind, members);
  add_members(node->second, kind, members);
}

}  // namespace

bool Covering::covers_rest(const Node* wide, const Node* narrow) {
  if (narrow->kind == Kind::empty || narrow->kind == Kind::not_allowed) return true;
  if (wide->kind == Kind::empty || wide->kind == Kind::not_allowed) return false;
  if (const auto known = known_.find({wide, narrow}); known != known_.end()) return known->second;
  const bool result = decide(wide, narrow);
  return known_[{wide, narrow}] = result;
}

bool Covering::decide(const Node* wide, const Node* narrow) {
  if (narrow->kind == Kind::choice)
    return covers_rest(wide, narrow->first) && covers_rest(wide, narrow->second);
  if (wide->kind == Kind::choice)
    return covers_rest(wide->first, narrow) || covers_rest(wide->second, narrow);
  if (!is_compound(*wide)) return !is_compound(*narrow) && covers_leaf_(*wide, *narrow);
  if (wide->kind == Kind::one_or_more)
    return covers_rest(wide->first, narrow) || repetition_covers(wide, narrow);
  return (wide->second->nullable && covers_rest(wide->first, narrow)) ||
         (wide->first->nullable && covers_rest(wide->second, narrow)) ||
         members_cover(wide, narrow);
}

bool Covering::repetition_covers(const Node* wide, const Node* narrow) {
  if (narrow->kind == Kind::one_or_more) return covers_rest(wide, narrow->first);
  if (narrow->kind == Kind::group)
    return covers_rest(wide, narrow->first) && covers_rest(wide, narrow->second);
  bool has_all = narrow->kind == Kind::interleave;
  for_each_leaf(narrow, [&](const Node& leaf) { has_all = has_all && covers_rest(wide, &leaf); });
  return has_all;
}

/// Each member of `narrow` needs one of `wide` to itself, and the others must be optional.
bool Covering::members_cover(const Node* wide, const Node* narrow) {
  if (narrow->kind != Kind::group && narrow->kind != wide->kind) return false;
  std::vector<const Node*> free;
  std::vector<const Node*> needy;
  add_members(wide, wide->kind, free);
  add_members(narrow, narrow->kind, needy);
  auto from = free.begin();
  for (const Node* member : needy) {
    const auto taken =
        std::find_if(from, free.end(), [&](auto* each) { return covers(each, member); });
    if (taken == free.end()) return false;
    const auto next = free.erase(taken);
    from = wide->kind == Kind::group ? next : free.begin();
  }
  return std::all_of(free.begin(), free.end(), [](const Node* each) { return each->nullable; });
}

}  // namespace oddsmith::grammar
