#include "schema/grammar/subsumption.hpp"

#include "schema/grammar/grammar.hpp"

namespace oddsmith::grammar {
namespace {

void add_members(const SimplePattern* node, Kind kind, std::vector<const SimplePattern*>& members) {
  if (node->kind != kind) {
    members.push_back(node);
    return;
  }
  add_members(node->first, kind, members);
  add_members(node->second, kind, members);
}

}  // namespace

bool SyntacticSubsumption::subsumes_nonempty(const SimplePattern* super, const SimplePattern* sub) {
  if (sub->kind == Kind::empty || sub->kind == Kind::not_allowed) return true;
  if (super->kind == Kind::empty || super->kind == Kind::not_allowed) return false;
  if (const auto known = known_.find({super, sub}); known != known_.end()) return known->second;
  const bool result = decide(super, sub);
  return known_[{super, sub}] = result;
}

bool SyntacticSubsumption::decide(const SimplePattern* super, const SimplePattern* sub) {
  if (sub->kind == Kind::choice)
    return subsumes_nonempty(super, sub->first) && subsumes_nonempty(super, sub->second);
  if (super->kind == Kind::choice)
    return subsumes_nonempty(super->first, sub) || subsumes_nonempty(super->second, sub);
  if (!is_compound(*super)) return !is_compound(*sub) && subsumes_leaf_(*super, *sub);
  if (super->kind == Kind::one_or_more)
    return subsumes_nonempty(super->first, sub) || repetition_subsumes(super, sub);
  return (super->second->nullable && subsumes_nonempty(super->first, sub)) ||
         (super->first->nullable && subsumes_nonempty(super->second, sub)) ||
         members_subsume(super, sub);
}

bool SyntacticSubsumption::repetition_subsumes(const SimplePattern* super,
                                               const SimplePattern* sub) {
  if (sub->kind == Kind::one_or_more) return subsumes_nonempty(super, sub->first);
  if (sub->kind == Kind::group)
    return subsumes_nonempty(super, sub->first) && subsumes_nonempty(super, sub->second);
  bool has_all = sub->kind == Kind::interleave;
  for_each_leaf(sub, [&](const SimplePattern& leaf) {
    has_all = has_all && subsumes_nonempty(super, &leaf);
  });
  return has_all;
}

/// Each member of `sub` needs one of `super` to itself, and the others must be optional.
bool SyntacticSubsumption::members_subsume(const SimplePattern* super, const SimplePattern* sub) {
  if (sub->kind != Kind::group && sub->kind != super->kind) return false;
  std::vector<const SimplePattern*> unmatched;
  std::vector<const SimplePattern*> sub_members;
  add_members(super, super->kind, unmatched);
  add_members(sub, sub->kind, sub_members);
  auto from = unmatched.begin();
  for (const SimplePattern* member : sub_members) {
    const auto taken =
        std::find_if(from, unmatched.end(), [&](auto* each) { return subsumes(each, member); });
    if (taken == unmatched.end()) return false;
    const auto next = unmatched.erase(taken);
    from = super->kind == Kind::group ? next : unmatched.begin();
  }
  return std::all_of(unmatched.begin(), unmatched.end(),
                     [](const SimplePattern* each) { return each->nullable; });
}

}  // namespace oddsmith::grammar
