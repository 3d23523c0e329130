#include "core/compact_syntax/annotations.hpp"

#include <fmt/core.h>

#include "core/xml/namespaces.hpp"

namespace oddsmith::compact_syntax {

Annotations AnnotationParser::take_initial() {
  Annotations annotations;
  if (tokens_.peek().kind == Token::Kind::documentation)
    annotations.elements.push_back(&take_documentation());
  if (!tokens_.peek().is("[")) return annotations;
  const Token& opening = tokens_.take();
  annotations.attributes = take_attributes();
  for (const auto& [name, value] : annotations.attributes) {
    if (name->ns.empty() || name->ns == ns::rng)
      throw DiagnosticError(
          opening.at, Code::bad_grammar,
          fmt::format("the annotation '{}' needs a namespace other than that of RELAX NG",
                      name->qualified));
  }
  while (tokens_.peek().is_name()) annotations.elements.push_back(&take_element());
  tokens_.close(opening);
  return annotations;
}

xml::Node& AnnotationParser::take_element() {
  xml::Node& element = take_any_element();
  if (!element.is_in(ns::rng)) return element;
  throw DiagnosticError(element.location(), Code::bad_grammar,
                        "an annotation cannot be in the namespace of RELAX NG");
}

xml::Node& AnnotationParser::take_documentation() {
  const SourceLocation at = tokens_.peek().at;
  StringViews lines;
  while (tokens_.peek().kind == Token::Kind::documentation) lines.push_back(tokens_.take().text);
  xml::Node& element = make_element(arena_.make_name(ns::annotations, "", "documentation"), at);
  nodes_.append(element, nodes_.text(join(lines, "\n"), at));
  return element;
}

xml::Node& AnnotationParser::take_any_element() {
  if (!tokens_.peek().is_name()) tokens_.throw_expected("the name of an annotation");
  const Token& name = tokens_.take();
  const Token& opening = tokens_.peek();
  const NestingGuard guard(depth_, opening.at);
  tokens_.expect("[");
  xml::Node& element = make_element(name_of(name), name.at);
  for (const xml::Attribute& attribute : take_attributes()) nodes_.add(element, attribute);
  while (tokens_.peek().is_name() || tokens_.peek().kind == Token::Kind::literal) {
    const Token& next = tokens_.peek();
    nodes_.append(element, next.is_name() ? take_any_element()
                                          : nodes_.text(tokens_.take_literal(), next.at));
  }
  tokens_.close(opening);
  return element;
}

std::vector<xml::Attribute> AnnotationParser::take_attributes() {
  std::vector<xml::Attribute> attributes;
  while (tokens_.peek().is_name() && tokens_.peek(1).is("=")) {
    const Token& token = tokens_.take();
    const xml::Name* name = name_of(token);
    if (name->qualified == "xmlns" || name->ns.starts_with("http://www.w3.org/2000/xmlns"))
      throw DiagnosticError(token.at, Code::bad_grammar, "an annotation cannot declare a namespace",
                            "declare it at the top of the file");
    for (const xml::Attribute& earlier : attributes) {
      if (earlier.name->ns == name->ns && earlier.name->local == name->local)
        throw DiagnosticError(token.at, Code::bad_grammar,
                              fmt::format("the attribute '{}' is given twice", name->qualified));
    }
    tokens_.expect("=");
    attributes.push_back({name, arena_.save(tokens_.take_literal())});
  }
  return attributes;
}

const xml::Name* AnnotationParser::name_of(const Token& token) {
  const NamespaceOrInherit uri =
      token.prefix.empty() ? "" : declarations_.namespace_of(token.prefix, token.at);
  if (!uri)
    throw DiagnosticError(token.at, Code::bad_grammar,
                          "an annotation cannot inherit its namespace");
  return arena_.make_name(*uri, uri->empty() ? "" : token.prefix, token.text);
}

xml::Node& AnnotationParser::make_element(const xml::Name* name, SourceLocation at) {
  return *arena_.make(xml::Node{
      .offset = at.offset, .source = at.text, .name = name, .bindings = declarations_.bindings()});
}

}  // namespace oddsmith::compact_syntax
