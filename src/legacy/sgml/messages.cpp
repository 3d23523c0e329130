// clang-format off
#include "legacy/sgml/opensp.hpp"
#include <OpenSP/MessageArg.h>
#include <OpenSP/MessageBuilder.h>
// clang-format on

#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::sgml {
namespace {

class Argument : public sp::MessageBuilder {
 public:
  void appendNumber(unsigned long number) override { text += std::to_string(number); }
  void appendOrdinal(unsigned long number) override { text += "no. " + std::to_string(number); }
  void appendChars(const sp::Char* characters, std::size_t count) override {
    text += '\'' + to_utf8(characters, count) + '\'';
  }
  void appendOther(const sp::OtherMessageArg* /*other*/) override {}
  void appendFragment(const sp::MessageFragment& fragment) override {
    text += fragment.text() == nullptr ? "" : fragment.text();
  }

  std::string text;
};

/// The codes are those that validation against a grammar has.
constexpr StringTable<Code, 12> codes{{
    {"element %1 undefined", Code::element_not_allowed},
    {"document type does not allow element", Code::element_not_allowed},
    {"there is no attribute", Code::attribute_not_allowed},
    {"character data is not allowed", Code::text_not_allowed},
    {"end tag for %1 which is not finished", Code::missing_element},
    {"required attribute", Code::missing_attribute},
    {"value of attribute", Code::bad_value},
    {"value of fixed attribute", Code::bad_value},
    {"syntax of attribute value", Code::bad_value},
    {"ID %1 already defined", Code::duplicate_id},
    {"reference to non-existent ID", Code::unknown_id},
    {"content model is ambiguous", Code::ambiguous_model},
}};

Hint hint_for(std::string_view form, const std::string& name, const dtd::Dtd& dtd) {
  StringViews known;
  for (const dtd::ElementDecl& element : dtd.elements) {
    if (form.starts_with("element %1 undefined")) known.push_back(element.name);
    for (const auto& each : form.starts_with("there is no attribute")
                                ? std::span(element.attributes)
                                : std::span<const dtd::AttributeDef>()) {
      if (!iequals(each.name, name) || (each.name != name && !dtd.ignores_case))
        known.push_back(each.name);
    }
  }
  for (const dtd::Entity& entity : dtd.entities) {
    if (form.starts_with(entity.is_parameter ? "parameter entity %1 not defined"
                                             : "general entity %1 not defined"))
      known.push_back(entity.name);
  }
  return did_you_mean(
      dtd.ignores_case && form.find("entity") == std::string_view::npos ? ascii_lower(name) : name,
      known);
}

}  // namespace

std::string_view form_of(const sp::Message& report) {
  return report.type->text() == nullptr ? "the parser has found a fault" : report.type->text();
}

std::string first_argument(const sp::Message& report) {
  Argument argument;
  if (report.args.size() > 0) report.args[0]->append(argument);
  return replace_all(argument.text, "'", "");
}

Message to_message(const sp::Message& report, const dtd::Dtd& dtd) {
  const std::string_view form = form_of(report);
  Message message{dtd.syntax == dtd::Syntax::xml ? Code::not_well_formed : Code::bad_sgml,
                  location_of(report.loc), std::string(form)};
  for (std::size_t i = report.args.size(); i-- > 0;) {
    Argument argument;
    report.args[i]->append(argument);
    const std::string bare = replace_all(argument.text, "'", "");
    // The parser has folded the names of elements.
    if (const dtd::ElementDecl* element =
            dtd.ignores_case && form.find("attribute") == std::string_view::npos &&
                    form.find("entity") == std::string_view::npos
                ? dtd.find(bare)
                : nullptr)
      argument.text = '\'' + element->name + '\'';
    message.text = replace_all(message.text, '%' + std::to_string(i + 1), argument.text);
    if (i == 0) message.hint = hint_for(form, bare, dtd);
  }
  for (const auto& [start, code] : codes) {
    if (form.starts_with(start)) message.code = code;
  }
  message.other = location_of(report.auxLoc);
  if (const char* text = report.type->auxFragment().text();
      message.other.text != nullptr && text != nullptr)
    message.other_message = replace_all(text, "%1", "it");
  return message;
}

}  // namespace oddsmith::sgml
