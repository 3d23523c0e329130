#include "odd/patch/patched_file.hpp"

#include "core/xml/prolog.hpp"
#include "core/xml/unsaved_text.hpp"
#include "odd/patch/snapshot.hpp"

namespace oddsmith::patch {

PatchedFile::PatchedFile(const std::string& text) {
  const auto tag = xml::read_prolog(xml::as_utf8_file(text)).root;
  if (tag) root_ = LosslessElement::read(text, tag->offset);
  if (!root_)
    reject_edit("a file of the ODD has no root element", "correct it in the source first");
  head_ = text.substr(0, tag->offset);
  tail_ = text.substr(tag->offset + root_->print().size());
  index(*root_);
}

void PatchedFile::index(LosslessElement& element) {
  by_offset_[element.offset()] = &element;
  for (LosslessElement* each : element.elements()) index(*each);
}

LosslessElement* PatchedFile::at(std::size_t offset) const {
  const auto found = by_offset_.find(offset);
  return found == by_offset_.end() ? nullptr : found->second;
}

}  // namespace oddsmith::patch
