#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/base/text.hpp"

namespace oddsmith {

/// The candidate that `word` is most likely a slip for, if one is close enough.
std::optional<std::string_view> closest_match(std::string_view word, const StringViews& candidates);

/// "did you mean 'x'?", or `otherwise` when nothing is close.
std::string did_you_mean(std::string_view word, const StringViews& candidates,
                         std::string otherwise = {});

}  // namespace oddsmith
