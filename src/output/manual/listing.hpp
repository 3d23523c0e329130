#pragma once

#include "output/manual/spec_index.hpp"

/// This header prints examples and other XML as listings with syntax highlighting.
namespace oddsmith::manual {

/// Prints the content of an element as XML, laid out as its author did, less the common
/// indentation.
std::string markup_in(const xml::Node& parent);

/// Does the same for the element itself.
std::string markup_of(const xml::Node& element);

/// Removes the blank lines around a text, and the indentation that its lines have in common.
std::string dedented(std::string_view text);

/// Makes a listing of XML, which need not be well formed. Start tags link to their entries.
ManualNode highlight(std::string_view markup, const NodeBuilder& build,
                     const SpecIndex* spec_index);

/// Makes a listing of XML that is folded away under the word "Code".
ManualNode folded_code(std::string_view markup, const NodeBuilder& build);

/// Makes the listing of an egXML or an eg.
ManualNode listing_of(const xml::Node& example, const NodeBuilder& build,
                      const SpecIndex& spec_index);

}  // namespace oddsmith::manual
