#pragma once

#include "analysis/ide/hover.hpp"
#include "analysis/ide/snippet.hpp"

/// This header writes the two small languages of LSP: Markdown and snippets. Text from a schema or
/// a document stays text in both.
namespace oddsmith::lsp {

std::string to_markdown(const ide::Hover& hover);
std::string to_plain_text(const ide::Hover& hover);

std::string to_snippet_syntax(const ide::Snippet& snippet);

}  // namespace oddsmith::lsp
