#include "legacy/classic/serialize.hpp"

#include "schema/dtd/escape.hpp"

namespace oddsmith::classic {
namespace {

std::string escaped_for_sgml(std::string_view text) {
  return replace_all(replace_all(replace_all(text, "&", "&#38;"), "<", "&#60;"), "]]>", "]]&#62;");
}

bool has_text_child(const xml::ElementValue& node) {
  return std::any_of(node.children.begin(), node.children.end(),
                     [](auto& each) { return each.kind == xml::ElementValue::Kind::text; });
}

void print_sgml(const xml::ElementValue& node, const dtd::Names& empty_elements, std::string& out) {
  if (!node.is_element()) {
    out += node.kind == xml::ElementValue::Kind::text ? escaped_for_sgml(node.text)
                                                      : dtd::as_comment(node.text);
    return;
  }
  out += '<' + node.name;
  for (const auto& [name, value] : node.attributes)
    out += ' ' + name + "=\"" + replace_all(escaped_for_sgml(value), "\"", "&#34;") + '"';
  out += '>';
  if (contains(empty_elements, node.name)) return;
  const std::string text = is_one_of("eg attlDecl", node.name) && node.children.size() == 1
                               ? node.children.front().text
                               : "";
  if (text.find_first_of("<&") != std::string::npos) {
    out += "<![ CDATA [" + replace_all(text, "]]>", "]]]]><![ CDATA [>") + "]]>";
  } else {
    // Where text may stand, a line end between two children would be text.
    const bool has_lines = !has_text_child(node) && node.children.size() > 1 &&
                           !is_one_of("p item label head desc", node.name);
    for (const xml::ElementValue& child : node.children)
      print_sgml(child, empty_elements, out += has_lines ? "\n" : "");
    if (has_lines) out += '\n';
  }
  out += "</" + node.name + '>';
}

}  // namespace

std::string serialize(const xml::ElementValue& root, const Source& source,
                      std::string_view prolog) {
  if (source.syntax == dtd::Syntax::xml) return as_xml(root);
  std::string out(prolog);
  print_sgml(root, source.empty_elements, out);
  return out + '\n';
}

}  // namespace oddsmith::classic
