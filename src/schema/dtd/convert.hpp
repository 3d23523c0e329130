#pragma once

#include <map>
#include <string>

#include "core/base/text.hpp"
#include "core/diagnostics/diagnostics.hpp"
#include "schema/dtd/dtd.hpp"

/// This header converts a DTD between SGML (ISO 8879) and XML 1.0.
namespace oddsmith::dtd {

/// Removes the references to elements that the DTD does not declare, and warns where such an
/// element was required.
Dtd prune_undeclared(Dtd dtd, Diagnostics& diagnostics);

/// Returns, for each element of a pruned DTD, the inclusions that it has or may inherit from an
/// ancestor.
std::map<std::string, Names> inclusions_in(const Dtd& dtd);

/// Gives an attribute a type and a default that XML has. Returns false if it then allows more.
bool make_xml(AttributeDef& attribute);

inline bool is_predefined_entity(std::string_view name) {
  return is_one_of("amp lt gt quot apos", name);
}
/// Tells whether SGML gives one of those another text than XML does.
bool overrides_predefined_entity(const Entity& entity);

/// XML allows no fragment in a system identifier (section 4.2.2), so its '#' is escaped there.
bool has_fragment(const Entity& entity);
std::string note_on_fragment(const Entity& entity);

/// Keeps only what XML can say. The result never allows less, and a note reports each kind of loss.
Dtd to_xml_dtd(Dtd dtd, Diagnostics& diagnostics);

/// Makes the content models deterministic, since a parser of SGML refuses any other.
Dtd to_sgml_dtd(Dtd dtd, Diagnostics& diagnostics);

}  // namespace oddsmith::dtd
