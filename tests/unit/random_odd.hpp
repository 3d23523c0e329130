#pragma once

#include <string>

/// Generators for use inside a RapidCheck property.
namespace oddsmith::test {

/// A Pure ODD particle over the elements a, b and c.
std::string random_model(int depth);

/// A schema with no namespace whose root r has the given content, and with empty elements a, b and
/// c.
std::string schema_with_content(const std::string& model);

}  // namespace oddsmith::test
