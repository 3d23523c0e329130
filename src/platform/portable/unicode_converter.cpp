#include <array>
#include <bit>
#include <optional>

#include "core/base/text.hpp"
#include "platform/portable/charset_tables.hpp"

namespace oddsmith::platform {
namespace {

constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr char32_t first_after_surrogates = 0xE000;
constexpr char32_t first_supplementary = 0x10000;
constexpr char32_t last_code_point = 0x10FFFF;

bool is_scalar_value(char32_t code) {
  return code < first_high_surrogate || (code >= first_after_surrogates && code <= last_code_point);
}

/// An encoding scheme of chapter 3 of the Unicode Standard.
struct EncodingScheme {
  std::string_view name;
  std::size_t unit_size;
  std::endian order = std::endian::big;

  std::optional<char32_t> take_character(std::string_view& bytes) const {
    if (unit_size == 1) return take_utf8(bytes);
    const std::optional<char32_t> unit = take_unit(bytes);
    if (!unit || is_scalar_value(*unit)) return unit;
    if (unit_size == 4 || *unit >= first_low_surrogate) return std::nullopt;
    const char32_t low = take_unit(bytes).value_or(0);
    if (low < first_low_surrogate || low >= first_after_surrogates) return std::nullopt;
    return first_supplementary + ((*unit - first_high_surrogate) << 10U) +
           (low - first_low_surrogate);
  }

  void append_character(std::string& bytes, char32_t code) const {
    if (unit_size == 1) {
      append_utf8(bytes, code);
    } else if (unit_size == 4 || code < first_supplementary) {
      append_unit(bytes, code);
    } else {
      append_unit(bytes, first_high_surrogate + ((code - first_supplementary) >> 10U));
      append_unit(bytes, first_low_surrogate + (code & 0x3FFU));
    }
  }

  /// A sequence is well-formed just if it is how its character is written.
  static std::optional<char32_t> take_utf8(std::string_view& bytes) {
    const auto size = static_cast<std::size_t>(
        std::max(1, std::countl_one(static_cast<unsigned char>(bytes.front()))));
    if (size > std::min<std::size_t>(bytes.size(), 4)) return std::nullopt;
    const std::string_view sequence = bytes.substr(0, size);
    std::string_view unread = sequence;
    const char32_t code = pop_code_point(unread);
    if (!is_scalar_value(code)) return std::nullopt;
    std::string written;
    append_utf8(written, code);
    bytes.remove_prefix(size);
    return written == sequence ? std::optional(code) : std::nullopt;
  }

  std::size_t shift_of(std::size_t index) const {
    return 8 * (order == std::endian::little ? index : unit_size - 1 - index);
  }

  std::optional<char32_t> take_unit(std::string_view& bytes) const {
    if (bytes.size() < unit_size) return std::nullopt;
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size; ++i)
      unit |= char32_t{static_cast<unsigned char>(bytes[i])} << shift_of(i);
    bytes.remove_prefix(unit_size);
    return unit;
  }

  void append_unit(std::string& bytes, char32_t unit) const {
    for (std::size_t i = 0; i < unit_size; ++i) bytes += static_cast<char>(unit >> shift_of(i));
  }
};

constexpr std::array<EncodingScheme, 5> encoding_schemes{{{"UTF-8", 1},
                                                          {"UTF-16BE", 2},
                                                          {"UTF-16LE", 2, std::endian::little},
                                                          {"UTF-32BE", 4},
                                                          {"UTF-32LE", 4, std::endian::little}}};

std::optional<EncodingScheme> find_scheme(const std::string& name) {
  for (const EncodingScheme& each : encoding_schemes) {
    if (iequals(each.name, name)) return each;
  }
  return std::nullopt;
}

class UnicodeConverter : public CharsetConverter {
 public:
  UnicodeConverter(EncodingScheme from, EncodingScheme to) : from_(from), to_(to) {}

  std::string convert(std::string_view& bytes) override {
    std::string result;
    for (std::string_view rest = bytes; !rest.empty(); bytes = rest) {
      const std::optional<char32_t> code = from_.take_character(rest);
      if (!code) break;
      to_.append_character(result, *code);
    }
    return result;
  }

 private:
  EncodingScheme from_;
  EncodingScheme to_;
};

}  // namespace

std::unique_ptr<CharsetConverter> open_unicode_converter(const std::string& from,
                                                         const std::string& to) {
  const auto source = find_scheme(from);
  const auto target = find_scheme(to);
  if (!source || !target) return nullptr;
  return std::make_unique<UnicodeConverter>(*source, *target);
}

}  // namespace oddsmith::platform
