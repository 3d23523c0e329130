#pragma once

#include <functional>

#include "legacy/classic/crystals.hpp"

/// This header converts the prose of the classic vocabulary, and of P4, to that of TEI P5.
namespace oddsmith::classic {

class ProseConverter {
 public:
  /// Such a function converts the elements that are not prose: crystals, fragments and tag lists.
  using ConvertSpec = std::function<xml::ElementValues(const xml::ElementValue&)>;

  ProseConverter(const Crystals& crystals, ConvertSpec convert_spec)
      : crystals_(crystals), convert_spec_(std::move(convert_spec)) {}

  xml::ElementValues convert(const xml::ElementValue& node) const;

  /// Returns a new element around the converted content of an old one.
  xml::ElementValue convert_as(const xml::ElementValue& node, std::string name) const;

  /// Returns the teiHeader for a whole document.
  xml::ElementValue header_of(const xml::ElementValue& root,
                              const std::string& fallback_title) const;

 private:
  void carry_attributes(const xml::ElementValue& from, xml::ElementValue& to) const;
  xml::ElementValues pointer(const xml::ElementValue& node) const;

  const Crystals& crystals_;
  ConvertSpec convert_spec_;
};

}  // namespace oddsmith::classic
