#pragma once

#include <random>
#include <string>

/// Random documents, and random expressions of the kinds that the optimizer treats specially.
namespace oddsmith::test {

/// It has runs of siblings that are long enough to be indexed, and elements inside their own kind.
std::string random_document(std::mt19937& random);

/// An expression may use the variables $all, $own and $k, and doc('list.xml').
std::string random_expression(std::mt19937& random);
std::string random_pattern(std::mt19937& random);

}  // namespace oddsmith::test
