#pragma once

#include <vector>

#include "schema/grammar/pattern_pool.hpp"

/// This header tells from a grammar which attributes are pointers. A generated grammar has lost
/// the name teidata.pointer, so it goes by the type anyURI.
namespace oddsmith::pointers {

enum class AttributeRole : std::uint8_t { unknown, none, id, pointer };

/// It remembers its answers, and so serves the patterns of one pool.
class AttributeRoles {
 public:
  /// Takes the choice of attribute patterns that an attribute has matched.
  AttributeRole of(const grammar::SimplePattern& matched);

 private:
  std::vector<AttributeRole> roles_;  ///< It is indexed by the id of a pattern.
};

}  // namespace oddsmith::pointers
