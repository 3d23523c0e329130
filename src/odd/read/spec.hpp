#pragma once

#include "odd/read/context.hpp"
#include "schema/model/schema_spec.hpp"

/// This header reads specs, constraints and the settings of a schemaSpec into the model.
namespace oddsmith::read {

/// Tells whether `node` is an elementSpec, classSpec, macroSpec, dataSpec or moduleSpec.
bool is_spec(const xml::Node& node);

/// Each of these returns nothing, after an error, for a declaration that has no usable name.
std::optional<Spec> read_spec(const ReadContext& context, const xml::Node& node);
std::optional<Constraint> read_constraint(const ReadContext& context, const xml::Node& node);

SchemaSpec read_settings(const ReadContext& context, const xml::Node& schema_spec);

}  // namespace oddsmith::read
