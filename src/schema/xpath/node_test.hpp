#pragma once

#include <optional>
#include <string>

#include "schema/xpath/tree.hpp"

/// This header has the name tests and kind tests of section 3.2.1.2 of XPath 2.0.
namespace oddsmith::xpath {

/// A field that is not set allows anything. A document is tested by the name of its element.
struct NodeTest {
  std::optional<XdmNode::Kind> kind;
  std::optional<std::string> ns;
  std::optional<std::string> local;

  bool passes(const XdmNode& node) const {
    if (kind && node.kind != *kind) return false;
    const XdmNode* named = &node;
    if (node.kind == XdmNode::Kind::document) {
      while (named->kind != XdmNode::Kind::element) ++named;
    }
    return (!local || named->name->local == *local) && (!ns || named->name->ns == *ns);
  }
};

}  // namespace oddsmith::xpath
