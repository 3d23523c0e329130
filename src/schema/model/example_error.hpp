#pragma once

#include "core/diagnostics/message.hpp"
#include "core/xml/node.hpp"

/// This header has what validation finds in an example, for the warnings and for the manuals.
namespace oddsmith {

struct ExampleError {
  Message message;
  const xml::Node* element;  ///< This element of the example has the error, or is out of place.
  std::string attribute;     ///< It is empty unless the error is in one of the attributes.
};

}  // namespace oddsmith
