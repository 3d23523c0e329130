#include "xml/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

#include "base/failure.hpp"
#include "base/text.hpp"

namespace oddsmith::xml {
namespace {

using namespace std::string_view_literals;

/// The first bytes that give an encoding away (XML 1.0, appendix F).
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signatures{{
    {utf8_mark, "UTF-8"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
    {"<\0"sv, "UTF-16LE"},
    {"\0<"sv, "UTF-16BE"},
}};

std::string to_utf8(const SourceText& text, const std::string& encoding) {
  SourceText valid{.name = text.name};
  std::string_view rest = text.bytes;
  Converter(encoding, {&text, 0}).convert(rest, valid.bytes);
  if (rest.empty()) return std::move(valid.bytes);
  throw Failure({&valid, static_cast<std::uint32_t>(valid.bytes.size())}, "encoding",
                fmt::format("the file is read as {}, but a byte here is not", encoding),
                "save it as UTF-8, or name its real encoding in the XML declaration, as in <?xml "
                "version=\"1.0\" encoding=\"windows-1252\"?>");
}

}  // namespace

std::string_view declared_encoding(std::string_view bytes) {
  bytes = trim(bytes.substr(0, 512));
  if (!bytes.starts_with("<?xml")) return {};
  bytes = bytes.substr(0, bytes.find("?>"));
  const auto open = bytes.find_first_of("\"'", bytes.find("encoding"));
  if (open == std::string_view::npos) return {};
  return bytes.substr(open + 1, bytes.find(bytes[open], open + 1) - open - 1);
}

std::string_view encoding_of(std::string_view bytes, std::string_view given) {
  for (const auto& [signature, encoding] : signatures) {
    if (bytes.starts_with(signature)) return encoding;
  }
  if (!given.empty()) return given;
  const std::string_view declared = declared_encoding(bytes);
  // If the declaration could be read byte by byte, the file was saved again as UTF-8.
  return declared.empty() || ascii_lower(declared).starts_with("utf") ? "UTF-8" : declared;
}

Converter::Converter(const std::string& encoding, Position at, bool encodes)
    : handle_(nullptr, iconv_close) {
  iconv_t handle =
      encodes ? iconv_open(encoding.c_str(), "UTF-8") : iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw Failure(at, "encoding", fmt::format("unknown encoding '{}'", encoding),
                  "save the file as UTF-8, and say so in its XML declaration");
  }
  handle_.reset(handle);
}

void Converter::convert(std::string_view& bytes, std::string& result) {
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t in_left = bytes.size();
  std::array<char, 1U << 14U> buffer{};
  for (bool is_stuck = false; in_left > 0 && !is_stuck;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    is_stuck = iconv(handle_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    result.append(buffer.data(), out);
  }
  bytes = {in, in_left};
}

void decode(SourceText& text, std::string_view encoding) {
  const std::string actual(encoding_of(text.bytes, encoding));
  if (actual != "UTF-8") text.bytes = to_utf8(text, actual);
  if (text.bytes.starts_with(utf8_mark)) text.bytes.erase(0, utf8_mark.size());
}

std::string encode(std::string_view text, const std::string& encoding) {
  Converter converter(encoding, {}, true);
  std::string bytes;
  for (converter.convert(text, bytes); !text.empty(); converter.convert(text, bytes)) {
    const std::string reference =
        fmt::format("&#x{:X};", static_cast<unsigned>(take_character(text)));
    std::string_view rest = reference;
    converter.convert(rest, bytes);
  }
  return bytes;
}

void require_utf8(const SourceText& text) { to_utf8(text, "UTF-8"); }

}  // namespace oddsmith::xml
