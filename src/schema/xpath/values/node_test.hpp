#pragma once

#include <compare>
#include <optional>
#include <string>

#include "schema/xpath/values/tree.hpp"

/// This header has the name tests and kind tests of section 3.3.2.2 of XPath 3.1.
namespace oddsmith::xpath {

/// A field that is not set allows anything.
struct NodeTest {
  std::optional<XdmNode::Kind> kind;
  std::optional<std::string> ns;
  std::optional<std::string> local;
  /// The node is a document with one element and no text, and the name is that of the element.
  bool tests_document_element = false;
  bool needs_schema_type = false;  ///< No node has one.

  bool passes(const XdmNode& node) const {
    if ((kind && node.kind != *kind) || needs_schema_type) return false;
    const XdmNode* named = tests_document_element ? document_element_of(node) : &node;
    return named != nullptr && (!local || named->name->local == *local) &&
           (!ns || named->name->ns == *ns);
  }

  friend auto operator<=>(const NodeTest&, const NodeTest&) = default;
};

}  // namespace oddsmith::xpath
