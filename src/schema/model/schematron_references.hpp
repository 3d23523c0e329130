#pragma once

#include <string_view>
#include <vector>

#include "core/xml/namespaces.hpp"
#include "core/xml/node.hpp"

/// This header finds where one part of an ISO Schematron schema refers to another by its id.
namespace oddsmith {

/// Returns the attributes by which an element of Schematron names an abstract pattern, an abstract
/// rule or the pattern of a phase. A schema does not load if nothing has such an id, so the
/// compiler and the writer of ODD both leave the element out.
inline std::vector<std::string_view> schematron_reference_attributes(const xml::Node& node) {
  std::vector<std::string_view> found;
  if (!node.is_in(ns::schematron)) return found;
  for (const std::string_view name : {"is-a", "rule", "pattern"}) {
    if (node.attribute(name)) found.push_back(name);
  }
  return found;
}

}  // namespace oddsmith
