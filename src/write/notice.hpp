#pragma once

#include <string>
#include <vector>

#include "model/schema.hpp"

namespace oddsmith::write {

/// The lines that open each generated schema: what it was made from, and under what licence.
std::vector<std::string> notice(const Schema& schema);

/// The same, as the text of an XML comment.
std::string notice_comment(const Schema& schema);

}  // namespace oddsmith::write
