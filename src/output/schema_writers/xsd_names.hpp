#pragma once

#include "core/xml/writer.hpp"
#include "output/schema_writers/prefixes.hpp"

/// This header makes the qualified names by which the parts of an XSD schema refer to one another.
namespace oddsmith::schema_writers {

/// Groups and types are all in the schema's own namespace.
class XsdNames {
 public:
  explicit XsdNames(const CompiledOdd& schema)
      : target_namespace_(schema.settings.default_namespace()), prefixes_(schema, "xs") {}

  std::string_view target_namespace() const { return target_namespace_; }
  Prefixes& prefixes() { return prefixes_; }

  std::string in(std::string_view ns, std::string_view local) {
    return ns.empty() ? std::string(local)
                      : std::string(prefixes_.of(ns).prefix).append(":").append(local);
  }
  std::string qname_in_target(std::string_view local) { return in(target_namespace_, local); }

 private:
  std::string_view target_namespace_;
  Prefixes prefixes_;
};

inline void annotate(xml::Writer& out, std::string_view documentation) {
  if (documentation.empty()) return;
  const auto annotation = out.element("xs:annotation");
  out.leaf("xs:documentation", {}, documentation);
}

}  // namespace oddsmith::schema_writers
