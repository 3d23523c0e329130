#pragma once

#include "schema/grammar/grammar.hpp"

/// This header applies the rules for ID, IDREF and IDREFS in RELAX NG DTD Compatibility, section 4.
namespace oddsmith::grammar {

enum class IdType { none, id, idref, idrefs };

/// Returns IdType::none unless the node is data of one of these types.
IdType id_type(const SimplePattern& node);

/// This is a wildcard that allows any value where another pattern for the same names demands an ID.
struct IdTypeConflict {
  const ElementPattern* wildcard;
  const ElementPattern* parent;
  const NameClass* element_name;
  const NameClass* attribute_name;
};

/// Also warns of an ID type that is not the whole value of an attribute.
std::vector<IdTypeConflict> find_id_type_conflicts(const Grammar& grammar,
                                                   Diagnostics& diagnostics);

}  // namespace oddsmith::grammar
