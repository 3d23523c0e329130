#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/element_value.hpp"
#include "schema/dtd/dtd.hpp"

/// This header checks a classic Odd against the built-in DTD of its vocabulary.
namespace oddsmith::classic {

/// Returns a DOCTYPE that invokes the built-in DTD, with `between` for its line ends.
std::string doctype_for(std::string_view root, std::string_view additions,
                        std::string_view between);

dtd::Names empty_elements_of(const dtd::Dtd& dtd);

/// This has the elements and attributes of the built-in DTD.
class BuiltInDtd {
 public:
  explicit BuiltInDtd(xml::Arena& arena);

  const dtd::Dtd& dtd() const { return dtd_; }

  /// Gives names and listed values their declared case, which SGML and its converters do not keep.
  void normalize_case(xml::ElementValue& root) const;

  /// This is for XML, which no parser has checked against the DTD. The prose of P4 has many more
  /// elements, and is not checked.
  void check_syntax(const xml::ElementValue& root, Diagnostics& diagnostics) const;

 private:
  dtd::Dtd dtd_;
};

}  // namespace oddsmith::classic
