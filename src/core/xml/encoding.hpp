#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/diagnostics/source_location.hpp"
#include "core/host/charset_converter.hpp"

/// This header detects and converts the encodings of XML files, by appendix F of XML 1.0.
namespace oddsmith::xml {

inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

/// Tells the encoding from the start of a file. The byte-order mark decides, then `given`, then the
/// XML declaration.
std::string encoding_of(std::string_view bytes, std::string_view given = {});

/// It converts from an encoding to UTF-8, or the other way.
class Transcoder {
 public:
  enum class Direction { to_utf8, from_utf8 };

  /// Throws DiagnosticError if the encoding is not known.
  Transcoder(const std::string& encoding, SourceLocation at,
             Direction direction = Direction::to_utf8);

  /// Appends as much as is valid, and leaves the rest in `bytes`.
  void convert(std::string_view& bytes, std::string& result);

  /// Each pair is a character that iconv decodes to, and the one that is taken in its place.
  using Corrections = std::vector<std::pair<std::string_view, std::string_view>>;
  const Corrections& corrections() const { return corrections_; }

 private:
  void find_national_signs();

  std::unique_ptr<CharsetConverter> converter_;
  Corrections corrections_;
};

/// Turns a text into UTF-8 with no byte-order mark. Throws DiagnosticError if the bytes are not
/// what they claim to be.
void decode(SourceText& text, std::string_view encoding = {});

/// Does the same for a file that is not XML and cannot declare its encoding. It is UTF-8 unless it
/// has a byte-order mark.
void decode_undeclared(SourceText& text);

/// Decodes a text for a look at its markup. It never fails: what it cannot decode stays as it is.
std::string decode_leniently(std::string_view bytes);

/// Converts from UTF-8. A character that the encoding lacks becomes a reference.
std::string encode(std::string_view text, const std::string& encoding);

/// Throws DiagnosticError at the first byte that is not UTF-8.
void require_utf8(const SourceText& text);

}  // namespace oddsmith::xml
