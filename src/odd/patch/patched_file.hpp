#pragma once

#include <unordered_map>

#include "core/xml/lossless_element.hpp"

/// This header holds one file while its elements are changed.
namespace oddsmith::patch {

using xml::LosslessElement;

/// The text of one file, with its root element as a tree that can be changed.
class PatchedFile {
 public:
  /// Throws DiagnosticError if the text has no root element of its own.
  explicit PatchedFile(const std::string& text);

  LosslessElement& root() const { return *root_; }

  /// Returns the element that started at this offset, or null.
  LosslessElement* at(std::size_t offset) const;
  std::string print() const { return head_ + root_->print() + tail_; }

 private:
  void index(LosslessElement& element);

  std::unique_ptr<LosslessElement> root_;
  std::string head_;
  std::string tail_;
  std::unordered_map<std::size_t, LosslessElement*> by_offset_;
};

}  // namespace oddsmith::patch
