#pragma once

#include <string>

namespace oddsmith::test {

/// Returns a small document that is the same for the same seed. About half are well-formed.
std::string generate_document(unsigned seed);

}  // namespace oddsmith::test
