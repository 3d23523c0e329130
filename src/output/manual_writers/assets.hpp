#pragma once

#include <string_view>

/// Built from web/manual.
namespace oddsmith::manual_writers::assets {

extern const std::string_view style;
extern const std::string_view script;

}  // namespace oddsmith::manual_writers::assets
