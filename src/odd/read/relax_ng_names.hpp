#pragma once

#include "odd/read/context.hpp"

/// This header reads the names and name classes of RELAX NG.
namespace oddsmith::read {

using InheritedNamespace = std::optional<std::string_view>;

/// Reads a name that may have a prefix, as it stands in `node`.
NameClass read_qualified_name(const ReadContext& context, const xml::Node& node,
                              std::string_view name, InheritedNamespace ns);

/// Reads an rng:name, rng:anyName, rng:nsName or rng:choice.
NameClass read_name_class(const ReadContext& context, const xml::Node& node, InheritedNamespace ns);

}  // namespace oddsmith::read
