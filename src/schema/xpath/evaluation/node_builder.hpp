#pragma once

#include "schema/xpath/evaluation/documents.hpp"

/// This header builds new nodes from their content, as section 5.7 of XSLT 3.0 says.
namespace oddsmith::xpath {

/// Nodes in the content are copied, and values become text. Throws Error if the content does not
/// suit the kind.
const XdmNode& build_node(XdmNode::Kind kind, const std::optional<QName>& name,
                          const Sequence& content, Documents& documents);

}  // namespace oddsmith::xpath
