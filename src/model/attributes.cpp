#include "model/attributes.hpp"

namespace oddsmith {

bool AttributeSpec::designates(const AttributeSpec& other) const {
  if (!ns && mode != Mode::add) return ident == other.ident;
  return ns.value_or("") == other.ns.value_or("") && local_name() == other.local_name();
}

}  // namespace oddsmith
