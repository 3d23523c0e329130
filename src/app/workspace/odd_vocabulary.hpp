#pragma once

#include "analysis/validation/loaded_schema.hpp"

/// This header has the grammar from which the elements and attributes of ODD itself are offered.
namespace oddsmith::workspace {

/// It is built in, so it needs no source. No ODD is validated against it.
std::unique_ptr<validation::LoadedSchema> load_odd_vocabulary();

}  // namespace oddsmith::workspace
