#pragma once

#include "core/host/charset_converter.hpp"

/// This header converts encodings in the packages that run anywhere. The iconv of each system knows
/// other encodings and maps some characters differently, and Windows has none. So these packages
/// carry tables, which cmake/charset_tables.py writes from the iconv of the GNU C library.
namespace oddsmith::platform {

/// The text that the script has written. Its first comment gives the format.
extern const std::string_view charset_tables;

/// Does what open_charset_converter() does, with those tables.
std::unique_ptr<CharsetConverter> open_table_converter(const std::string& from,
                                                       const std::string& to);

/// Returns null unless the encoding is UTF-8, or UTF-16 or UTF-32 with its byte order.
std::unique_ptr<CharsetConverter> open_unicode_converter(const std::string& from,
                                                         const std::string& to);

}  // namespace oddsmith::platform
