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

}  // namespace oddsmith::sgml
