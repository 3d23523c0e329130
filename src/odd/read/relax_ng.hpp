#pragma once

#include "odd/read/context.hpp"

/// This header reads RELAX NG in its XML syntax, both inside an ODD and in files of its own.
namespace oddsmith::read {

/// This is a define of RELAX NG, or a start if it has no name.
struct Define {
  std::string_view name;
  std::optional<Connector> combine;
  Pattern pattern;
  const xml::Node* origin = nullptr;
};

/// Reads a pattern of RELAX NG inside <content> or <datatype>.
std::optional<Pattern> read_embedded(const ReadContext& context, const xml::Node& node);

/// Reads the defines of an external grammar, with its includes resolved and `prefix` before each
/// name. Its start is left out. Throws DiagnosticError if it cannot be had.
std::vector<Define> read_external_grammar(const ReadContext& context, const std::string& uri,
                                          std::string_view prefix, SourceLocation at);

/// Reads a whole schema strictly. Each grammar in it has a suffix of its own for its names.
std::pair<Pattern, std::vector<Define>> read_schema(const ReadContext& context,
                                                    const xml::Node& root);

/// Returns a name without the suffix that read_schema() gave it.
std::string_view unmangled_name(std::string_view name);

/// Reads the defines and starts in the <content> of a moduleRef.
std::vector<Define> read_defines(const ReadContext& context, const xml::Node& content);

}  // namespace oddsmith::read
