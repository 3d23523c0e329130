#include "schema/model/attributes.hpp"

namespace oddsmith {

bool AttributeSpec::matches(const AttributeSpec& other) const {
  if (!ns && mode != Mode::add) return ident == other.ident;
  return ns.value_or("") == other.ns.value_or("") && local_name() == other.local_name();
}

const AttributeSpec* find_entry(const AttributeList& list, std::string_view ident) {
  const AttributeSpec* found = nullptr;
  for_each_entry<AttributeSpec>(list, [&](const AttributeSpec& each) {
    if (each.ident == ident) found = &each;
  });
  return found;
}

}  // namespace oddsmith
