#pragma once

#include "schema/dtd/dtd.hpp"

/// This header works out the XML namespaces of the names in a DTD.
namespace oddsmith::dtd {

inline bool is_binding(const AttributeDef& attribute) {
  return attribute.name == "xmlns" || attribute.name.starts_with("xmlns:");
}

inline std::string_view local_part(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

/// The default namespace applies to the name of an element, but not to that of an attribute.
enum class NameKind { element, attribute };

/// A DTD knows no namespaces. A prefix means what an xmlns attribute has as its default.
class Namespaces {
 public:
  explicit Namespaces(const Dtd& dtd);

  /// Returns the namespace of a name, or nothing if its prefix is not bound. The bindings of
  /// `parent`, which may be null, come first.
  std::optional<std::string> of(std::string_view name, const ElementDecl* parent,
                                NameKind kind) const;

 private:
  void inherit_default_namespaces(const Dtd& dtd);

  std::map<std::string, std::string> by_attribute_;
  std::map<std::string, std::string> inherited_;  ///< The key is the name of an element.
};

}  // namespace oddsmith::dtd
