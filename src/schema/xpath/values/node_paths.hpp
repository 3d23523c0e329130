#pragma once

#include <string>
#include <unordered_map>

#include "schema/xpath/values/tree.hpp"

/// This header writes the path that leads to a node, as path() does and as SVRL needs it.
namespace oddsmith::xpath {

/// It counts the children of a parent once, so that the paths of them all take linear time.
class NodePaths {
 public:
  /// Returns a path such as /Q{urn:x}list[1]/Q{urn:x}item[3]/@n, which needs no prefixes.
  std::string path_of(const XdmNode& node);

 private:
  std::size_t position_of(const XdmNode& child);

  std::unordered_map<const XdmNode*, std::size_t> positions_;
};

}  // namespace oddsmith::xpath
