#pragma once

#include <string_view>

/// This header declares the editor's page and its example, which the build makes from web/editor/
/// and examples/.
namespace oddsmith::editor::assets {

extern const std::string_view page;
extern const std::string_view style;
extern const std::string_view script;
extern const std::string_view example;

}  // namespace oddsmith::editor::assets
