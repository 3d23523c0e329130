#pragma once

#include "app/editor/views.hpp"

/// This header shows the documentation of a spec as its readers will meet it.
namespace oddsmith::editor {

/// Returns the spec's page of the manual, as HTML. Without a language, it is in that of the ODD.
std::string preview_page(Session& session, const std::string& key, const std::string& language);

/// Returns what is wrong with the content of an egXML, with the lines counted from its own start.
/// It can use the prefixes that are in scope at the spec.
Json check_example(Session& session, const std::string& key, const std::string& markup);

}  // namespace oddsmith::editor
