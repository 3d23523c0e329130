#pragma once

#include <vector>

#include "core/xml/node.hpp"

/// This header finds the names in an XPath expression by a lexical scan.
namespace oddsmith::compile {

/// This is a name in an XPath expression.
struct XPathName {
  /// The name of a type counts as that of an element. A key is the first argument of key().
  enum class Role { element, attribute, variable, function, key };

  Role role;
  std::string_view qualified;

  /// It is empty if there is none, and "*" for any.
  std::string_view prefix() const;
  std::string_view local() const { return qualified.substr(qualified.find(':') + 1); }
};

/// Goes by the words alone, and so takes an expression that does not compile, too.
std::vector<XPathName> names_in_xpath(std::string_view expression);

/// Tells whether an attribute of Schematron or XSLT holds an expression, or a name with a prefix.
bool holds_xpath(const xml::Attribute& attribute);

}  // namespace oddsmith::compile
