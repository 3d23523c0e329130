#pragma once

#include <libxml/xmlerror.h>

#include "base/failure.hpp"
#include "xml/node.hpp"

namespace oddsmith::xml {

/// An end tag does not match, or the file ends inside an element.
class UnclosedElement : public Failure {
 public:
  using Failure::Failure;
};

struct OpenElement {
  const Name* name;
  Position tag_end;
};

/// Whether a report of libxml2's means that the tree would be wrong.
bool is_fatal(const xmlError& error);

Failure external_entity_in_attribute(std::string_view name, Position at);

/// Throws the report as a Failure, in plainer words where there are some.
[[noreturn]] void throw_syntax_error(const xmlError& error, Position at,
                                     const OpenElement* open_element);

}  // namespace oddsmith::xml
