#pragma once

#include "output/manual/context.hpp"

/// This header converts the elements of prose that have a structure of their own, such as lists and
/// tables.
namespace oddsmith::manual {

ManualNodes division(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes list(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes verse(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes table_of(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes figure(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes graphic(ManualContext& context, const xml::Node& element, const ProseContext& scope);
ManualNodes note(ManualContext& context, const xml::Node& element, const ProseContext& scope);

}  // namespace oddsmith::manual
