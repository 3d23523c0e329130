#include "legacy/dtd_import/roots.hpp"

#include <set>

#include "schema/dtd/content_models.hpp"

namespace oddsmith::dtd_import {
namespace {

using NameSet = std::set<std::string>;
using Graph = std::map<std::string, dtd::Names>;

void reach(const std::string& start, const Graph& children, NameSet& reached) {
  for (dtd::Names pending{start}; !pending.empty();) {
    const auto next = children.find(pending.back());
    pending.pop_back();
    if (next != children.end() && reached.insert(next->first).second)
      pending.insert(pending.end(), next->second.begin(), next->second.end());
  }
}

/// Returns each element that none before it leads to.
dtd::Names unreached_in_order(const dtd::Names& order, const Graph& children) {
  dtd::Names starts;
  NameSet reached;
  for (const auto& name : order) {
    if (!reached.contains(name)) starts.push_back(name);
    reach(name, children, reached);
  }
  return starts;
}

void add_repeated(const dtd::ContentModel& model, bool is_repeated, dtd::Names& names) {
  is_repeated = is_repeated || model.occurs.max > 1;
  if (is_repeated && model.kind == dtd::ContentModel::Kind::element) names.push_back(model.name);
  for (const dtd::ContentModel& member : model.members) add_repeated(member, is_repeated, names);
}

/// Such an element is like a book in a set: nothing else can hold it, and nearly all elements of a
/// large DTD can stand in it.
bool is_collection_member(const std::string& name, const std::string& root, const Graph& children) {
  NameSet below;
  reach(name, children, below);
  return children.size() >= 100 && 10 * below.size() > 9 * children.size() &&
         std::none_of(children.begin(), children.end(), [&](auto& each) {
           return each.first != root && contains(each.second, name);
         });
}

}  // namespace

dtd::Names likely_roots(const dtd::Dtd& dtd) {
  Graph children;
  dtd::Names order;
  for (const dtd::ElementDecl& element : dtd.elements) {
    dtd::Names& names = children[element.name] = names_in(element.model);
    names.insert(names.end(), element.inclusions.begin(), element.inclusions.end());
    order.push_back(element.name);
  }
  // A later start may lead to an earlier one, which a second pass, backwards, then skips.
  const dtd::Names starts = unreached_in_order(order, children);
  dtd::Names roots = unreached_in_order({starts.rbegin(), starts.rend()}, children);
  std::reverse(roots.begin(), roots.end());
  for (const auto& root : dtd::Names(roots)) {
    dtd::Names repeated;
    add_repeated(dtd.find(root)->model, false, repeated);
    for (const auto& name : repeated) {
      if (!contains(roots, name) && is_collection_member(name, root, children))
        roots.push_back(name);
    }
  }
  return roots;
}

}  // namespace oddsmith::dtd_import
