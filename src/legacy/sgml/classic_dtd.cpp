#include "legacy/sgml/classic_dtd.hpp"

#include "core/base/text.hpp"

namespace oddsmith::sgml {

std::optional<BuiltIn> built_in(std::string_view uri) {
  const std::string name = ascii_lower(uri.substr(uri.find_last_of("/\\") + 1));
  if (name == "tiny.dtd") return BuiltIn{tiny_dtd, "tei.1"};
  if (name == "tinyents.dtd") return BuiltIn{tinyents_dtd, "a.global"};
  return is_one_of("odd.dtd p2x.dtd ref.dtd", name) ? std::optional(BuiltIn{odd_dtd, "tagdoc"})
                                                    : std::nullopt;
}

}  // namespace oddsmith::sgml
