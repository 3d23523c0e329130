#pragma once

#include <functional>

#include "classic/crystals.hpp"

namespace oddsmith::classic {

/// Turns the prose of the classic vocabulary, and of P4, into that of P5.
class ProseConverter {
 public:
  /// For the elements that are not prose: crystals, fragments and tag lists.
  using Formal = std::function<xml::Sketches(const xml::Sketch&)>;

  ProseConverter(const Crystals& crystals, Formal formal)
      : crystals_(crystals), formal_(std::move(formal)) {}

  xml::Sketches convert(const xml::Sketch& node) const;

  /// A new element around the converted content of an old one.
  xml::Sketch renamed(const xml::Sketch& node, std::string name) const;

  /// The teiHeader for a whole document.
  xml::Sketch header_of(const xml::Sketch& root, const std::string& fallback_title) const;

 private:
  void carry_attributes(const xml::Sketch& from, xml::Sketch& to) const;
  xml::Sketches pointer(const xml::Sketch& node) const;

  const Crystals& crystals_;
  Formal formal_;
};

}  // namespace oddsmith::classic
