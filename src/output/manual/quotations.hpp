#pragma once

#include "output/manual/context.hpp"

/// This header converts quotations, and the editorial signs that are used in them.
namespace oddsmith::manual {

/// Converts a q or a quote, to a block or to words in quotation marks.
ManualNodes quoted(ManualContext& context, const xml::Node& element, const ProseContext& scope);

/// Converts a cit. Its source follows a block after a dash, and other words in parentheses.
ManualNodes citation(ManualContext& context, const xml::Node& element, const ProseContext& scope);

/// As in the Leiden conventions, lost text stands in square brackets, and omitted text in angle
/// ones.
ManualNodes supplied(ManualContext& context, const xml::Node& element, const ProseContext& scope);

ManualNodes unclear(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes gap(ManualContext& context, const xml::Node& element, const ProseContext& scope);

}  // namespace oddsmith::manual
