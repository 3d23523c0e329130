#include "core/compact_syntax/declarations.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::compact_syntax {
namespace {

const Token& take_prefix(TokenStream& tokens) {
  if (!tokens.peek().is_identifier_or_keyword()) tokens.throw_expected("a prefix");
  return tokens.take();
}

template <class Map>
void declare(Map& prefixes, const Token& prefix, typename Map::mapped_type meaning) {
  if (!prefixes.emplace(prefix.text, meaning).second)
    throw DiagnosticError(prefix.at, Code::bad_grammar,
                          fmt::format("the prefix '{}' is declared twice", prefix.text));
}

template <class Map>
typename Map::mapped_type look_up(const Map& prefixes, const std::string& prefix,
                                  std::string_view keyword, SourceLocation at) {
  if (const auto found = prefixes.find(prefix); found != prefixes.end()) return found->second;
  StringViews known;
  for (const auto& entry : prefixes) known.push_back(entry.first);
  throw DiagnosticError(
      at, Code::undeclared_prefix, fmt::format("the prefix '{}' is not declared", prefix),
      did_you_mean(prefix, known,
                   fmt::format(R"(add {} {} = "..." at the top of the file)", keyword, prefix)));
}

}  // namespace

Declarations::Declarations(TokenStream& tokens, xml::Arena& arena) {
  while (true) {
    if (tokens.peek().is("namespace") || tokens.peek().is("default")) {
      read_namespace(tokens, arena);
    } else if (tokens.accept("datatypes")) {
      read_datatypes(tokens, arena);
    } else {
      break;
    }
  }
  namespaces_.emplace("xml", ns::xml);
  libraries_.emplace("xsd", ns::xsd_datatypes);
}

void Declarations::read_namespace(TokenStream& tokens, xml::Arena& arena) {
  const SourceLocation at = tokens.peek().at;
  const bool is_default = tokens.accept("default");
  tokens.expect("namespace");
  const Token* prefix = is_default && tokens.peek().is("=") ? nullptr : &take_prefix(tokens);
  tokens.expect("=");
  const NamespaceOrInherit uri =
      tokens.accept("inherit") ? NamespaceOrInherit() : arena.save(tokens.take_literal());

  if (is_default) {
    if (default_namespace_)
      throw DiagnosticError(at, Code::bad_grammar, "the default namespace is declared twice");
    default_namespace_.emplace(uri);
  }
  if (prefix == nullptr) return;
  if (prefix->text == "xmlns")
    throw DiagnosticError(prefix->at, Code::bad_grammar, "'xmlns' cannot be a prefix");
  if ((prefix->text == "xml") != (uri == ns::xml))
    throw DiagnosticError(prefix->at, Code::bad_grammar,
                          fmt::format("the prefix 'xml', and no other, stands for {}", ns::xml));
  declare(namespaces_, *prefix, uri);
  if (uri && !uri->empty())
    bindings_ = arena.make(xml::NamespaceBinding{arena.save(prefix->text), *uri, bindings_});
}

void Declarations::read_datatypes(TokenStream& tokens, xml::Arena& arena) {
  const Token& prefix = take_prefix(tokens);
  tokens.expect("=");
  const std::string_view uri = arena.save(tokens.take_literal());
  if (prefix.text == "xsd" && uri != ns::xsd_datatypes)
    throw DiagnosticError(prefix.at, Code::bad_grammar,
                          fmt::format("the prefix 'xsd' stands for {}", ns::xsd_datatypes));
  declare(libraries_, prefix, uri);
}

NamespaceOrInherit Declarations::namespace_of(const std::string& prefix, SourceLocation at) const {
  return look_up(namespaces_, prefix, "namespace", at);
}

std::string_view Declarations::datatype_library_of(const std::string& prefix,
                                                   SourceLocation at) const {
  return look_up(libraries_, prefix, "datatypes", at);
}

}  // namespace oddsmith::compact_syntax
