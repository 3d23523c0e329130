#pragma once

#include <string>
#include <string_view>

/// This header has the values of xs:QName.
namespace oddsmith::xpath {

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

  /// The prefix is no part of a name's identity.
  bool operator==(const QName& other) const { return local == other.local && ns == other.ns; }
};

}  // namespace oddsmith::xpath
