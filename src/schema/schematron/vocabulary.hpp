#pragma once

#include "schema/schematron/schema.hpp"

/// This header knows the elements and attributes of Schematron, up to its edition of 2025, and
/// reports any other.
namespace oddsmith::schematron {

/// Checks the name of an element, its attributes, and whether each child may stand in it.
void check_vocabulary(const xml::Node& element, const std::vector<const xml::Node*>& children,
                      Schema& schema);

/// Tells whether an sch:schema has XPath 1.0 for its language. It reports one that is not XPath.
bool check_query_binding(const xml::Node& root, Schema& schema);

}  // namespace oddsmith::schematron
