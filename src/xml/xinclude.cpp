#include "xml/xinclude.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "xml/encoding.hpp"
#include "xml/namespaces.hpp"

namespace oddsmith::xml {

std::string_view token_in(std::span<const Attribute> attributes, std::string_view qualified) {
  for (const auto& [name, value] : attributes) {
    if (name->qualified == qualified) return trim(value);
  }
  return {};
}

Inclusion::Inclusion(std::span<const Attribute> attributes)
    : href(token_in(attributes, "href")),
      pointer(token_in(attributes, "xpointer")),
      encoding(token_in(attributes, "encoding")),
      is_text(token_in(attributes, "parse") == "text") {
  const std::string_view parse = token_in(attributes, "parse");
  if (!parse.empty() && parse != "xml" && !is_text)
    throw Failure("bad-include", fmt::format("'{}' is not a value of parse", parse),
                  "it takes 'xml' or 'text'");
  if (href.empty() && pointer.empty() && !is_text)
    throw Failure("bad-include", "this include names nothing", "give it an href");
  if (contains(href, '#'))
    throw Failure("bad-include", "an href may not have a fragment",
                  "put what follows the '#' into xpointer=\"...\"");
  if (is_text && !pointer.empty())
    throw Failure("bad-include", "an xpointer cannot select a part of plain text",
                  "remove either it or parse=\"text\"");
}

void check_child_of_include(const Name& child, bool has_fallback) {
  if (child.ns != ns::xinclude) return;
  if (child.local != "fallback")
    throw Failure("bad-include", fmt::format("<{}> cannot stand in an include", child.qualified),
                  "end the include before it, or put it into a fallback");
  if (has_fallback)
    throw Failure("bad-include", "this include has a second fallback", "join the two");
}

Failure stray_fallback() {
  return {"bad-include", "this fallback stands in no include", "move it into one"};
}

bool allows_fallback(const Failure& failure) {
  return is_absence(failure) || failure.diagnostic().code == "bad-include";
}

SourceText load_text(Loader& loader, const std::string& address, std::string_view encoding) {
  SourceText text = loader.load({.address = address});
  try {
    decode(text, encoding.empty() ? "UTF-8" : encoding);
    require_utf8(text);
  } catch (Failure& failure) {
    failure.set_hint(
        R"(save it as UTF-8, or name its encoding on the include, as in encoding="windows-1252")");
    throw;
  }
  return text;
}

}  // namespace oddsmith::xml
