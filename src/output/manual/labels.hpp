#pragma once

#include <string>

#include "core/xml/node.hpp"

/// This header extracts the text of an element, for a label or an id.
namespace oddsmith::manual {

/// Returns the text on one line, and without notes and index terms.
std::string plain_label(const xml::Node& element);

/// Returns the same text, cut short if it is long.
std::string truncated_label(const xml::Node& element);

/// Returns the date or the range of pages that @when, @from, @to and their kin give.
std::string range_in_attributes(const xml::Node& element);

}  // namespace oddsmith::manual
