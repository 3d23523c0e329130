#pragma once

#include "odd/read/context.hpp"

namespace oddsmith::read {

/// A define of RELAX NG, or with no name a start.
struct Define {
  std::string_view name;
  std::optional<Connector> combine;
  Pattern pattern;
  const xml::Node* origin = nullptr;
};

/// A pattern of RELAX NG inside <content> or <datatype>.
std::optional<Pattern> read_embedded(const ReadContext& context, const xml::Node& node);

/// The defines of an outside grammar, its includes resolved and `prefix` before each name. Its
/// start is left out. Throws DiagnosticError if it cannot be had.
std::vector<Define> read_external_grammar(const ReadContext& context, const std::string& uri,
                                          std::string_view prefix, SourceLocation at);

/// A whole schema, read strictly. Each grammar in it has a suffix of its own for its names.
std::pair<Pattern, std::vector<Define>> read_schema(const ReadContext& context,
                                                    const xml::Node& root);

/// A name without that suffix.
std::string_view unmangled_name(std::string_view name);

/// The defines and starts in the <content> of a moduleRef.
std::vector<Define> read_defines(const ReadContext& context, const xml::Node& content);

}  // namespace oddsmith::read
