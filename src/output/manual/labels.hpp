#pragma once

#include <string>

#include "core/xml/node.hpp"

/// The text of an element, for a label or an id.
namespace oddsmith::manual {

/// On one line, and without notes and index terms.
std::string plain_label(const xml::Node& element);

/// The same, cut short if it is long.
std::string truncated_label(const xml::Node& element);

}  // namespace oddsmith::manual
