#pragma once

#include <string>

#include "xml/node.hpp"

/// The text of an element, for a label or an id.
namespace oddsmith::manual {

/// On one line, and without notes and index terms.
std::string words_in(const xml::Node& element);

/// The same, cut short if it is long.
std::string opening_words(const xml::Node& element);

}  // namespace oddsmith::manual
