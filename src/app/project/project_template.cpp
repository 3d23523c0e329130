#include "app/project/project_template.hpp"

#include <fmt/core.h>

#include "app/commands/documents.hpp"

namespace oddsmith::project {
namespace {

std::string in_quotes(std::string_view text) {
  return '"' + replace_all(replace_all(sanitize_for_terminal(text), "\\", "/"), "\"", "\\\"") + '"';
}

/// There is one for each extension in each folder at the top. A folder that holds an ODD is more
/// likely to have its parts than documents.
std::string document_patterns(const std::vector<std::string>& odds, const Host& host) {
  std::vector<Path> documents;
  Diagnostics ignored;
  commands::add_documents_in(".", host, documents, ignored);
  std::set<std::string> patterns;
  for (const Path& each : documents) {
    const std::string top = each.string().substr(0, each.string().find('/') + 1);
    const auto is_in_top = [&](const std::string& odd) { return odd.starts_with(top); };
    if (top == "node_modules/" || top == "public/" || contains(odds, each.string()) ||
        (!top.empty() && std::any_of(odds.begin(), odds.end(), is_in_top)))
      continue;
    patterns.insert(in_quotes(top + (top.empty() ? "*" : "**/*") + each.extension()));
  }
  return patterns.empty() ? in_quotes("texts/**/*.xml") : join(patterns, ", ");
}

}  // namespace

std::string project_template(const std::vector<std::string>& odds, const std::string& source,
                             const Host& host) {
  std::string text =
      "# 'oddsmith build', 'oddsmith check' and 'oddsmith validate' work on all that is named "
      "here.\n\n"
      "# An ODD that names no source builds on this one. With a fixed release, a new TEI cannot "
      "surprise you.\n";
  text += source.empty() ? "# source = \"tei:4.11.0\"\n"
                         : fmt::format("source = {}\n", in_quotes(source));
  text += "\n# Fail on warnings too, such as broken pointers.\n# strict = true\n";

  const std::string documents = fmt::format("documents = [{}]\n", document_patterns(odds, host));
  if (odds.size() > 1)
    text += "\n# These ODDs were found. Remove those that the project does not use.";
  for (const std::string& odd : odds) {
    // Several ODDs may have one ident, and so the same names for their files.
    const std::string output =
        odds.size() == 1 ? "public" : "public/" + Path(odd).with_extension("").string();
    text += fmt::format("\n[[schema]]\nfile = {}\n{}to = [\"rng\", \"html\"]\noutput = {}\n",
                        in_quotes(odd), odds.size() == 1 ? documents : "", in_quotes(output));
  }
  if (odds.size() == 1) return text;
  return text +
         "\n# With no file, each document is checked against the schema that it names.\n"
         "# To check documents against one of the ODDs above, move their patterns "
         "there.\n[[schema]]\n" +
         documents;
}

}  // namespace oddsmith::project
