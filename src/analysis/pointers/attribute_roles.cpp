#include "analysis/pointers/attribute_roles.hpp"

#include "schema/grammar/grammar.hpp"
#include "schema/grammar/ids.hpp"

namespace oddsmith::pointers {
namespace {

struct ValueTypes {
  bool has_uri = false;
  bool has_id = false;
  bool has_other = false;

  /// Listed values are left aside, since a semi-open list may stand beside any type.
  void add(const grammar::SimplePattern* pattern) {
    grammar::for_each_leaf(pattern, [&](const grammar::SimplePattern& leaf) {
      if (leaf.kind == grammar::Kind::attribute || leaf.kind == grammar::Kind::list) {
        add(leaf.first);
      } else if (leaf.kind == grammar::Kind::data &&
                 leaf.leaf->as<term::Data>()->type == "anyURI") {
        has_uri = true;
      } else if (grammar::id_type(leaf) == grammar::IdType::id) {
        has_id = true;
      } else if (leaf.kind != grammar::Kind::value) {
        has_other = true;
      }
    });
  }
};

AttributeRole find_role(const grammar::SimplePattern& matched) {
  ValueTypes types;
  types.add(&matched);
  if (types.has_id) return AttributeRole::id;
  return types.has_uri && !types.has_other ? AttributeRole::pointer : AttributeRole::none;
}

}  // namespace

AttributeRole AttributeRoles::of(const grammar::SimplePattern& matched) {
  if (matched.id >= roles_.size()) roles_.resize(matched.id + 1);
  AttributeRole& role = roles_[matched.id];
  if (role == AttributeRole::unknown) role = find_role(matched);
  return role;
}

}  // namespace oddsmith::pointers
