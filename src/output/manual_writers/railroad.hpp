#pragma once

#include <functional>
#include <string>

#include "output/manual/tree.hpp"

/// This header draws a content model as a railroad (syntax) diagram in SVG.
namespace oddsmith::manual_writers {

/// Such a function appends the URL of an anchor, ready to stand in an attribute.
using WriteHref = std::function<void(std::string&, const manual::Anchor&)>;

/// Appends a diagram of a model as SVG. The page's style sheet gives it its looks.
void draw_railroad(std::string& out, const manual::ContentModelView& model,
                   manual::Language language, const WriteHref& write_href);

}  // namespace oddsmith::manual_writers
