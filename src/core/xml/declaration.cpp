#include "core/xml/declaration.hpp"

#include "core/base/text.hpp"
#include "core/xml/parser_input.hpp"
#include "core/xml/pseudo_attributes.hpp"

namespace oddsmith::xml {
namespace {

bool is_version_number(std::string_view text) {
  return text.size() > 2 && text.starts_with("1.") &&
         std::all_of(text.begin() + 2, text.end(), is_digit);
}

bool has_form_of_text_declaration(const PseudoAttributes& fields) {
  if (fields["encoding"].empty()) return false;
  return fields.names() == "encoding" ||
         (fields.names() == "version encoding" && is_version_number(fields["version"]));
}

}  // namespace

std::optional<XmlDeclaration> declaration_in(std::string_view text) {
  constexpr std::string_view opening = "<?xml";
  const std::string_view rest = without_blank_start(text);
  if (!rest.starts_with(opening) || rest.size() == opening.size() ||
      !is_space(rest[opening.size()]))
    return std::nullopt;
  const std::size_t close = rest.find("?>");
  if (close == std::string_view::npos) return std::nullopt;

  const auto fields = PseudoAttributes::read(rest.substr(opening.size(), close - opening.size()))
                          .value_or(PseudoAttributes());
  const std::size_t start = text.size() - rest.size();
  return XmlDeclaration{start, start + close + 2, fields["encoding"], fields["standalone"] == "yes",
                        has_form_of_text_declaration(fields)};
}

std::optional<RecoverableError> check_xml_declaration(std::string_view text, bool is_utf8) {
  const auto declaration = declaration_in(text);
  if (!declaration) return std::nullopt;
  if (declaration->start > 0)
    return RecoverableError{declaration->start, "white space stands before the XML declaration",
                            "remove it; other programs refuse such a file"};
  const std::string encoding = ascii_lower(declaration->encoding);
  if (is_utf8 && (encoding.starts_with("utf-16") || encoding.starts_with("utf-32")))
    return RecoverableError{0, "the file is in UTF-8, but declares another encoding",
                            R"(write encoding="UTF-8")"};
  return std::nullopt;
}

std::optional<RecoverableError> check_text_declaration(std::string_view text, bool is_utf8) {
  const auto declaration = declaration_in(text);
  if (!declaration || declaration->is_text_declaration) return check_xml_declaration(text, is_utf8);
  return RecoverableError{
      declaration->start,
      "the declaration of an entity or a DTD must have 'encoding', and only 'version' "
      "before that",
      R"(write <?xml version="1.0" encoding="UTF-8"?>; other programs refuse such a file)"};
}

}  // namespace oddsmith::xml
