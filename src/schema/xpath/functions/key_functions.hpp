#pragma once

#include "schema/xpath/evaluation/evaluator.hpp"

/// This header finds an element by its ID, for id() and for the fragment of an address.
namespace oddsmith::xpath {

/// Returns the first element in a tree that has the ID, or an empty sequence.
Sequence find_by_id(Evaluator& evaluator, const XdmNode& root, std::string_view id);

}  // namespace oddsmith::xpath
