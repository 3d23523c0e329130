#include <array>
#include <charconv>
#include <optional>
#include <unordered_map>

#include "core/base/text.hpp"
#include "platform/portable/charset_tables.hpp"

namespace oddsmith::platform {
namespace {

/// Replaces each sequence of bytes that its table has, and takes the longest where several fit.
class TableConverter : public CharsetConverter {
 public:
  void add(const std::string& from, const std::string& to) {
    Start& start = starts_.at(static_cast<unsigned char>(from.front()));
    start.longest = std::max(start.longest, from.size());
    if (from.size() == 1) {
      start.alone = to;
    } else {
      sequences_.insert_or_assign(from, to);
    }
  }

  std::string convert(std::string_view& bytes) override {
    std::string result;
    result.reserve(bytes.size());
    while (!bytes.empty()) {
      const auto [size, replacement] = match(bytes);
      if (replacement.empty()) break;
      result += replacement;
      bytes.remove_prefix(size);
    }
    return result;
  }

 private:
  /// What is known of the sequences that start with one byte.
  struct Start {
    std::string alone;
    std::size_t longest = 0;
  };

  std::pair<std::size_t, std::string_view> match(std::string_view bytes) const {
    const Start& start = starts_.at(static_cast<unsigned char>(bytes.front()));
    for (std::size_t size = std::min(start.longest, bytes.size()); size > 1; --size) {
      const auto found = sequences_.find(std::string(bytes.substr(0, size)));
      if (found != sequences_.end()) return {size, found->second};
    }
    return {1, start.alone};
  }

  std::array<Start, 256> starts_;
  std::unordered_map<std::string, std::string> sequences_;
};

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Returns all that follows the names of an encoding.
std::optional<std::string_view> find_table(const std::string& encoding) {
  const std::string name = ascii_upper(encoding);
  for (std::string_view rest = charset_tables; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (line.starts_with('#') && is_one_of(line.substr(2), name)) return rest;
  }
  return std::nullopt;
}

std::string bytes_of_hex(std::string_view digits) {
  std::string bytes;
  for (; digits.size() >= 2; digits.remove_prefix(2)) {
    unsigned byte = 0;
    std::from_chars(digits.data(), digits.data() + 2, byte, 16);
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

}  // namespace

std::unique_ptr<CharsetConverter> open_table_converter(const std::string& from,
                                                       const std::string& to) {
  if (auto converter = open_unicode_converter(from, to)) return converter;
  const bool decodes = to == "UTF-8";
  std::optional<std::string_view> table = find_table(decodes ? from : to);
  if (!table) return nullptr;
  auto converter = std::make_unique<TableConverter>();
  for (int code = 0; code < 0x80; ++code) {
    const std::string ascii(1, static_cast<char>(code));
    converter->add(ascii, ascii);
  }
  while (!table->empty() && !table->starts_with('#')) {
    std::string_view line = take_line(*table);
    const std::size_t sign = line.find_first_of("=><");
    if (line[sign] == (decodes ? '<' : '>')) continue;
    std::string bytes = bytes_of_hex(line.substr(0, sign));
    for (line.remove_prefix(sign + 1); !line.empty(); ++bytes.back()) {
      std::string character;
      append_utf8(character, pop_code_point(line));
      converter->add(decodes ? bytes : character, decodes ? character : bytes);
    }
  }
  return converter;
}

}  // namespace oddsmith::platform
