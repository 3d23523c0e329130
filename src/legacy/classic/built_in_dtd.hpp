#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/element_value.hpp"
#include "schema/dtd/dtd.hpp"

namespace oddsmith::classic {

/// The invocation of the built-in DTD, with `between` for its line ends.
std::string doctype_for(std::string_view root, std::string_view additions,
                        std::string_view between);

dtd::Names empty_elements_of(const dtd::Dtd& dtd);

/// The elements and attributes of the built-in DTD.
class BuiltInDtd {
 public:
  explicit BuiltInDtd(xml::Arena& arena);

  const dtd::Dtd& dtd() const { return dtd_; }

  /// Gives names and listed values their declared case, which SGML and its converters do not keep.
  void normalize_case(xml::ElementValue& root) const;

  /// For XML, which no parser has held to the DTD. The prose of P4 has many more elements, and is
  /// let be.
  void check_syntax(const xml::ElementValue& root, Diagnostics& diagnostics) const;

 private:
  dtd::Dtd dtd_;
};

}  // namespace oddsmith::classic
