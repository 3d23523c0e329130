#include "schema/xpath/values/node_paths.hpp"

#include <fmt/core.h>

#include "core/xml/namespaces.hpp"

namespace oddsmith::xpath {
namespace {

std::string step_for(const XdmNode& node) {
  switch (node.kind) {
    case XdmNode::Kind::text: return "text()";
    case XdmNode::Kind::comment: return "comment()";
    case XdmNode::Kind::instruction:
      return fmt::format("processing-instruction({})", node.name->local);
    case XdmNode::Kind::namespace_node:
      if (!node.name->local.empty()) return fmt::format("namespace::{}", node.name->local);
      return fmt::format("namespace::*[Q{{{}}}local-name()=\"\"]", ns::functions);
    case XdmNode::Kind::attribute:
      if (node.name->ns.empty()) return fmt::format("@{}", node.name->local);
      return fmt::format("@Q{{{}}}{}", node.name->ns, node.name->local);
    default: return fmt::format("Q{{{}}}{}", node.name->ns, node.name->local);
  }
}

}  // namespace

std::size_t NodePaths::position_of(const XdmNode& child) {
  if (!positions_.contains(&child)) {
    std::unordered_map<std::string, std::size_t> counts;
    for_each_on(Axis::child, *child.parent(), [&](const XdmNode& each) {
      positions_[&each] = ++counts[step_for(each)];
      return true;
    });
  }
  return positions_.at(&child);
}

std::string NodePaths::path_of(const XdmNode& node) {
  std::vector<const XdmNode*> way;
  for (const XdmNode* each = &node; each->up != 0; each = each->parent()) way.push_back(each);
  std::string path;
  if (node.root().kind != XdmNode::Kind::document)
    path = fmt::format("Q{{{}}}root()", ns::functions);
  for (; !way.empty(); way.pop_back()) {
    const XdmNode& step = *way.back();
    path += '/' + step_for(step);
    if (!step.is_attribute_or_namespace()) path += fmt::format("[{}]", position_of(step));
  }
  return path.empty() ? "/" : path;
}

}  // namespace oddsmith::xpath
