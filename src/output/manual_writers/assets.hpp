#pragma once

#include <string_view>

/// This header declares the style sheet and the script of an HTML manual, which the build makes
/// from web/manual.
namespace oddsmith::manual_writers::assets {

extern const std::string_view style;
extern const std::string_view script;

}  // namespace oddsmith::manual_writers::assets
