#include "platform/portable/charset_tables.hpp"

namespace oddsmith {

std::unique_ptr<CharsetConverter> open_charset_converter(const std::string& from,
                                                         const std::string& to) {
  return platform::open_table_converter(from, to);
}

}  // namespace oddsmith
