#include "sgml/built_in.hpp"

#include "base/text.hpp"

namespace oddsmith::sgml {

std::optional<BuiltIn> built_in(std::string_view address) {
  const std::string name = ascii_lower(address.substr(address.find_last_of("/\\") + 1));
  if (name == "tiny.dtd") return BuiltIn{tiny_dtd, "tei.1"};
  if (name == "tinyents.dtd") return BuiltIn{tinyents_dtd, "a.global"};
  return has_word("odd.dtd p2x.dtd ref.dtd", name) ? std::optional(BuiltIn{odd_dtd, "tagdoc"})
                                                   : std::nullopt;
}

std::string root_name_in(std::string_view bytes) {
  for (auto at = bytes.find('<'); at != std::string_view::npos; at = bytes.find('<')) {
    bytes.remove_prefix(at + 1);
    const bool is_doctype = ascii_lower(bytes.substr(0, 8)) == "!doctype";
    if (is_doctype) bytes = trim(bytes.substr(8));
    if (!bytes.empty() && is_letter(bytes.front()))
      return ascii_lower(bytes.substr(0, bytes.find_first_of(" \t\r\n/>[")));
    bytes.remove_prefix(std::min(bytes.find(bytes.starts_with("!--") ? "-->" : ">"), bytes.size()));
  }
  return {};
}

}  // namespace oddsmith::sgml
