#pragma once

#include <functional>

#include "core/base/text.hpp"
#include "oddsmith/manual_options.hpp"
#include "schema/model/example_error.hpp"

/// This header has what the maker of a manual gives it beside the ODD.
namespace oddsmith::manual {

/// Such a function validates an egXML against the schema of the manual.
using ValidateExample = std::function<std::vector<ExampleError>(const xml::Node&)>;

struct WeaveOptions {
  ManualOptions project;
  ValidateExample validate_example;
  StringViews languages;  ///< These take the place of the languages that the ODD asks for.
};

}  // namespace oddsmith::manual
