#include "schema/xpath/sequence_type.hpp"

#include <algorithm>

#include "core/base/overloaded.hpp"

namespace oddsmith::xpath {
namespace {

bool allows_count(Occurrence occurrence, std::size_t count) {
  switch (occurrence) {
    case Occurrence::zero: return count == 0;
    case Occurrence::exactly_one: return count == 1;
    case Occurrence::zero_or_one: return count <= 1;
    case Occurrence::one_or_more: return count >= 1;
    case Occurrence::zero_or_more: break;
  }
  return true;
}

bool has_item_type(const Item& item, const ItemType& type) {
  return std::visit(Overloaded{[](AnyItem /*any*/) { return true; },
                               [&](AtomicType atomic) { return is_instance(item, atomic.name); },
                               [&](const NodeTest& test) {
                                 return item.node() != nullptr && test.passes(*item.node());
                               }},
                    type);
}

}  // namespace

bool has_type(const Sequence& items, const SequenceType& type) {
  return allows_count(type.occurrence, items.size()) &&
         std::all_of(items.begin(), items.end(),
                     [&](const Item& each) { return has_item_type(each, type.item_type); });
}

}  // namespace oddsmith::xpath
