#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/xml/node.hpp"

/// This header has the values of xs:QName.
namespace oddsmith::xpath {

/// This maps prefixes to namespaces. The empty prefix stands for the default one of elements.
using Namespaces = std::map<std::string, std::string, std::less<>>;

struct QName {
  std::string prefix;
  std::string local;
  std::string ns;

  /// Splits a name such as "tei:p" at its colon, if it has one.
  static QName parse(std::string_view lexical, std::string_view uri) {
    const auto colon = lexical.find(':');
    if (colon == std::string_view::npos) return {"", std::string(lexical), std::string(uri)};
    return {std::string(lexical.substr(0, colon)), std::string(lexical.substr(colon + 1)),
            std::string(uri)};
  }

  std::string to_string() const { return prefix.empty() ? local : prefix + ':' + local; }

  /// Returns the form Q{namespace}local, which needs no prefix.
  std::string to_expanded_string() const { return "Q{" + ns + '}' + local; }

  /// The prefix is no part of a name's identity.
  bool operator==(const QName& other) const { return local == other.local && ns == other.ns; }
};

/// Tells whether a text is a name with at most one colon, as in "p" and "tei:p".
inline bool is_qname(std::string_view text) {
  const auto colon = text.find(':');
  return xml::is_ncname(text.substr(colon + 1)) &&
         (colon == std::string_view::npos || xml::is_ncname(text.substr(0, colon)));
}

}  // namespace oddsmith::xpath
