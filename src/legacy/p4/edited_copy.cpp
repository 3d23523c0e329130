#include "legacy/p4/edited_copy.hpp"

#include "core/base/path.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::p4 {
namespace {

bool has_effect(const dtd::MarkupDeclaration& item) {
  return item.kind != dtd::MarkupDeclaration::Kind::space &&
         item.kind != dtd::MarkupDeclaration::Kind::comment;
}

/// The driver is the TEI's driver, whatever a project calls its copy.
std::string role_of(const sgml::File& file) {
  return file.entity.empty() ? "" : ascii_lower(Path(file.text->uri).filename());
}

std::set<std::string> declarations_in(const SourceText& text) {
  std::set<std::string> all;
  for (const dtd::MarkupDeclaration& item : dtd::items_in(text.bytes)) {
    if (has_effect(item)) all.insert(normalize_space(item.text));
  }
  return all;
}

}  // namespace

EditedCopy::EditedCopy(const sgml::ParseResult& copy, const sgml::ParseResult& published) {
  for (const sgml::File& file : published.files) edits_.try_emplace(file.text->uri);
  for (const sgml::File& file : copy.files) {
    const auto original =
        std::find_if(published.files.begin(), published.files.end(),
                     [&](const sgml::File& each) { return role_of(each) == role_of(file); });
    if (!file.is_in_dtd || original == published.files.end()) continue;
    auto& edits = edits_[file.text->uri];
    if (file.text->bytes == original->text->bytes) continue;
    const std::set<std::string> known = declarations_in(*original->text);
    has_edits_ = has_edits_ || declarations_in(*file.text) != known;
    for (const dtd::MarkupDeclaration& item : dtd::items_in(file.text->bytes)) {
      const auto start = static_cast<std::uint32_t>(item.text.data() - file.text->bytes.data());
      if (has_effect(item) && !known.contains(normalize_space(item.text)))
        edits[start] = start + static_cast<std::uint32_t>(item.text.size());
    }
  }
}

bool EditedCopy::is_as_published(SourceLocation at) const {
  const auto file = edits_.find(at.text->uri);
  if (file == edits_.end()) return false;
  const auto next = file->second.upper_bound(at.offset);
  return next == file->second.begin() || std::prev(next)->second <= at.offset;
}

}  // namespace oddsmith::p4
