#pragma once

#include "core/compact_syntax/declarations.hpp"
#include "core/xml/node_factory.hpp"

/// This header reads the annotations of the compact syntax, such as documentation and Schematron,
/// as the foreign elements and attributes that they stand for.
namespace oddsmith::compact_syntax {

struct Annotations {
  std::vector<xml::Attribute> attributes;
  std::vector<xml::Node*> elements;
};

/// Each method may throw DiagnosticError.
class AnnotationParser {
 public:
  AnnotationParser(TokenStream& tokens, const Declarations& declarations, xml::Arena& arena)
      : tokens_(tokens), declarations_(declarations), arena_(arena) {}

  /// Takes the documentation and the brackets that stand before a construct, if there are any.
  Annotations take_initial();
  /// Takes an element, as in `sch:ns [ prefix = "tei" ]`.
  xml::Node& take_element();

 private:
  xml::Node& take_documentation();
  xml::Node& take_any_element();
  std::vector<xml::Attribute> take_attributes();
  const xml::Name* name_of(const Token& token);
  xml::Node& make_element(const xml::Name* name, SourceLocation at);

  TokenStream& tokens_;
  const Declarations& declarations_;
  xml::Arena& arena_;
  xml::NodeFactory nodes_{arena_, "", ""};
  std::size_t depth_ = 0;
};

}  // namespace oddsmith::compact_syntax
