#include "core/xml/encoding.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdint>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "core/xml/declaration.hpp"

namespace oddsmith::xml {
namespace {

using namespace std::string_view_literals;

/// The first bytes that give an encoding away (XML 1.0, appendix F).
constexpr std::array<std::pair<std::string_view, std::string_view>, 9> signatures{{
    {utf8_bom, "UTF-8"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
    {"<\0\0\0"sv, "UTF-32LE"},
    {"\0\0\0<"sv, "UTF-32BE"},
    {"<\0"sv, "UTF-16LE"},
    {"\0<"sv, "UTF-16BE"},
}};

/// In Shift_JIS and JOHAB, iconv reads two bytes as national signs. Java, Windows and browsers read
/// them as ASCII, and so do the people who write paths and regular expressions.
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> national_signs{
    {{"\\", "\u00A5"}, {"\\", "\u20A9"}, {"~", "\u203E"}}};

std::string take_as_reference(std::string_view& text) {
  return fmt::format("&#x{:X};", static_cast<unsigned>(pop_code_point(text)));
}

std::string to_utf8(const SourceText& text, const std::string& encoding) {
  SourceText valid{.name = text.name};
  std::string_view rest = text.bytes;
  Transcoder(encoding, {&text, 0}).convert(rest, valid.bytes);
  if (rest.empty()) return std::move(valid.bytes);
  throw DiagnosticError(
      {&valid, static_cast<std::uint32_t>(valid.bytes.size())}, Code::encoding,
      fmt::format("the file is read as {}, but a byte here is not", encoding),
      "save it as UTF-8, or name its real encoding in the XML declaration, as in <?xml "
      "version=\"1.0\" encoding=\"windows-1252\"?>");
}

std::unique_ptr<CharsetConverter> open_converter(const std::string& encoding, SourceLocation at,
                                                 Transcoder::Direction direction) {
  auto converter = direction == Transcoder::Direction::to_utf8
                       ? open_charset_converter(encoding, "UTF-8")
                       : open_charset_converter("UTF-8", encoding);
  if (converter) return converter;
  throw DiagnosticError(at, Code::encoding, fmt::format("unknown encoding '{}'", encoding),
                        "save the file as UTF-8, and say so in its XML declaration");
}

}  // namespace

std::string encoding_of(std::string_view bytes, std::string_view given) {
  for (const auto& [signature, encoding] : signatures) {
    if (bytes.starts_with(signature)) return std::string(encoding);
  }
  if (!given.empty()) return std::string(given);
  const auto declaration = declaration_in(bytes);
  const std::string declared = declaration ? declaration->encoding : "";
  // If the declaration could be read byte by byte, the file was saved again as UTF-8.
  return declared.empty() || ascii_lower(declared).starts_with("utf") ? "UTF-8" : declared;
}

Transcoder::Transcoder(const std::string& encoding, SourceLocation at, Direction direction)
    : converter_(open_converter(encoding, at, direction)) {
  if (direction == Direction::to_utf8) find_national_signs();
}

void Transcoder::find_national_signs() {
  for (const auto& [ascii, sign] : national_signs) {
    std::string_view byte = ascii;
    std::string decoded;
    convert(byte, decoded);
    if (decoded == sign) corrections_.emplace_back(sign, ascii);
  }
  converter_->reset();
}

void Transcoder::convert(std::string_view& bytes, std::string& result) {
  std::string converted = converter_->convert(bytes);
  for (const auto& [sign, ascii] : corrections_) converted = replace_all(converted, sign, ascii);
  if (result.empty()) {
    result = std::move(converted);
  } else {
    result += converted;
  }
}

void decode_undeclared(SourceText& text) try {
  decode(text);
  require_utf8(text);
} catch (DiagnosticError& error) {
  error.set_hint("save the file as UTF-8");
  throw;
}

std::string decode_leniently(std::string_view bytes) {
  std::string text;
  try {
    if (const std::string encoding = encoding_of(bytes); encoding != "UTF-8")
      Transcoder(encoding, {}).convert(bytes, text);
  } catch (const DiagnosticError&) {
    // The markup of an unknown encoding is most likely in ASCII.
  }
  text += bytes;
  if (text.starts_with(utf8_bom)) text.erase(0, utf8_bom.size());
  return text;
}

void decode(SourceText& text, std::string_view encoding) {
  const std::string actual = encoding_of(text.bytes, encoding);
  if (actual != "UTF-8") text.bytes = to_utf8(text, actual);
  if (text.bytes.starts_with(utf8_bom)) text.bytes.erase(0, utf8_bom.size());
}

std::string encode(std::string_view text, const std::string& encoding) {
  Transcoder transcoder(encoding, {}, Transcoder::Direction::from_utf8);
  // A national sign would get the byte that is read as ASCII.
  std::string unambiguous(text);
  const Transcoder decoder(encoding, {});
  for (const auto& correction : decoder.corrections()) {
    std::string_view sign = correction.first;
    unambiguous = replace_all(unambiguous, correction.first, take_as_reference(sign));
  }
  text = unambiguous;

  std::string bytes;
  for (transcoder.convert(text, bytes); !text.empty(); transcoder.convert(text, bytes)) {
    const std::string reference = take_as_reference(text);
    std::string_view rest = reference;
    transcoder.convert(rest, bytes);
  }
  return bytes;
}

void require_utf8(const SourceText& text) { to_utf8(text, "UTF-8"); }

}  // namespace oddsmith::xml
