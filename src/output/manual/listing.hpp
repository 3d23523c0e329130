#pragma once

#include "output/manual/spec_index.hpp"

namespace oddsmith::manual {

/// The content of an element as XML, laid out as its author did, less the common indentation.
std::string markup_in(const xml::Node& parent);

/// The same for the element itself.
std::string markup_of(const xml::Node& element);

/// Without blank lines around it, or the indentation that its lines have in common.
std::string dedented(std::string_view text);

/// A listing of XML, which need not be well formed. Start tags link to their entries.
ManualNode highlight(std::string_view markup, const NodeBuilder& build,
                     const SpecIndex* spec_index);

/// Of an egXML or an eg.
ManualNode listing_of(const xml::Node& example, const NodeBuilder& build,
                      const SpecIndex& spec_index);

}  // namespace oddsmith::manual
