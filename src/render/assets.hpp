#pragma once

#include <string_view>

/// Built from web/manual.
namespace oddsmith::render::assets {

extern const std::string_view style;
extern const std::string_view script;

}  // namespace oddsmith::render::assets
