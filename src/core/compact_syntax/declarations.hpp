#pragma once

#include <map>

#include "core/compact_syntax/token_stream.hpp"
#include "core/xml/arena.hpp"

/// This header reads the declarations of namespaces and datatypes at the top of a compact schema.
namespace oddsmith::compact_syntax {

/// It is unset where the namespace is inherited from the file that refers to this one.
using NamespaceOrInherit = std::optional<std::string_view>;

/// Each method throws DiagnosticError for a prefix that is not declared.
class Declarations {
 public:
  /// Takes all the declarations at the start of the tokens.
  Declarations(TokenStream& tokens, xml::Arena& arena);

  NamespaceOrInherit default_namespace() const { return default_namespace_.value_or(std::nullopt); }
  NamespaceOrInherit namespace_of(const std::string& prefix, SourceLocation at) const;
  std::string_view datatype_library_of(const std::string& prefix, SourceLocation at) const;
  /// Returns the prefixes as an element of XML would have them in scope.
  const xml::NamespaceBinding* bindings() const { return bindings_; }

 private:
  void read_namespace(TokenStream& tokens, xml::Arena& arena);
  void read_datatypes(TokenStream& tokens, xml::Arena& arena);

  std::optional<NamespaceOrInherit> default_namespace_;
  std::map<std::string, NamespaceOrInherit> namespaces_;
  std::map<std::string, std::string_view> libraries_;
  const xml::NamespaceBinding* bindings_ = nullptr;
};

}  // namespace oddsmith::compact_syntax
