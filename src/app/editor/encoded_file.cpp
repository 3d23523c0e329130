#include "app/editor/encoded_file.hpp"

#include "core/base/text.hpp"
#include "core/xml/encoding.hpp"

namespace oddsmith::editor {
namespace {

std::size_t offset_with_line_ends(std::string_view text, std::size_t plain_offset) {
  std::size_t offset = 0;
  for (; plain_offset > 0; --plain_offset)
    offset += text.substr(offset).starts_with("\r\n") ? 2 : 1;
  return offset;
}

}  // namespace

EncodedFile::EncodedFile(const std::string& name, std::string bytes) : original(std::move(bytes)) {
  SourceText source{name, name, original};
  xml::decode(source);
  xml::require_utf8(source);
  text = std::move(source.bytes);
}

std::string EncodedFile::bytes_for(const std::string& changed) const {
  if (changed == text) return original;
  const std::string by_mark(xml::encoding_of(original, "none"));
  const std::string encoding(by_mark == "none" ? xml::encoding_of(changed) : by_mark);
  const std::string mark = by_mark == "none" ? "" : xml::encode(xml::utf8_bom, encoding);
  return (original.starts_with(mark) ? mark : "") +
         (encoding == "UTF-8" ? changed : xml::encode(changed, encoding));
}

std::string with_plain_line_ends(std::string_view text) {
  return replace_all(replace_all(text, "\r\n", "\n"), "\r", "\n");
}

std::string apply_text_change(const std::string& text, std::string_view typed) {
  const std::string plain = with_plain_line_ends(text);
  const auto [start, end] = shared_ends(plain, typed);
  const auto first_end = text.find_first_of("\r\n");
  const std::string line_end =
      first_end == std::string::npos
          ? "\n"
          : text.substr(first_end, text.compare(first_end, 2, "\r\n") == 0 ? 2 : 1);
  return text.substr(0, offset_with_line_ends(text, start)) +
         replace_all(typed.substr(start, typed.size() - start - end), "\n", line_end) +
         text.substr(offset_with_line_ends(text, plain.size() - end));
}

}  // namespace oddsmith::editor
