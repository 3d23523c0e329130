#pragma once

#include <string_view>

/// The build makes these from web/editor/ and examples/.
namespace oddsmith::editor::assets {

extern const std::string_view page;
extern const std::string_view style;
extern const std::string_view script;
extern const std::string_view example;

}  // namespace oddsmith::editor::assets
