#pragma once

#include <libxml/xmlerror.h>

#include "core/diagnostics/error.hpp"
#include "core/xml/node.hpp"

/// This header turns libxml2's reports into errors in plain words.
namespace oddsmith::xml {

/// An end tag does not match, or the file ends inside an element.
class UnclosedElement : public DiagnosticError {
 public:
  using DiagnosticError::DiagnosticError;
};

struct OpenElement {
  const Name* name;
  SourceLocation tag_end;
};

/// Tells whether a report of libxml2's means that the tree would be wrong.
bool is_fatal(const xmlError& error);

DiagnosticError external_entity_in_attribute(std::string_view name, SourceLocation at);

/// Throws the report as a DiagnosticError, in plainer words where there are some.
[[noreturn]] void throw_syntax_error(const xmlError& error, SourceLocation at,
                                     const OpenElement* open_element);

}  // namespace oddsmith::xml
