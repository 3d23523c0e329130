#pragma once

#include <string_view>

/// This header declares the text of odd_vocabulary.rnc, which the build puts into the program.
namespace oddsmith::workspace::assets {

extern const std::string_view odd_vocabulary;

}  // namespace oddsmith::workspace::assets
