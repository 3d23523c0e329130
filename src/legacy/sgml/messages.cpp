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

/// OpenSP does not install the header that names its messages, so their untranslated templates
/// identify them. No other file reads those.
constexpr StringTable<ReportKind, 8> report_kinds{{
    {"element %1 undefined", ReportKind::undeclared_element},
    {"there is no attribute", ReportKind::undeclared_attribute},
    {"general entity %1 not defined", ReportKind::undeclared_general_entity},
    {"parameter entity %1 not defined", ReportKind::undeclared_parameter_entity},
    {"DTD did not contain element declaration", ReportKind::undeclared_root},
    {"reference to entity", ReportKind::unresolved_entity},
    {"non SGML character number", ReportKind::non_sgml_character},
    {"duplicate", ReportKind::duplicate},
}};

/// Returns the text of a report, with %1 and so on for its arguments.
std::string_view template_of(const sp::Message& report) {
  return report.type->text() == nullptr ? "the parser has found a fault" : report.type->text();
}

StringViews other_attribute_names(const std::string& name, const dtd::Dtd& dtd) {
  StringViews names;
  for (const dtd::ElementDecl& element : dtd.elements) {
    for (const dtd::AttributeDef& each : element.attributes) {
      const bool is_same = dtd.ignores_case ? iequals(each.name, name) : each.name == name;
      if (!is_same) names.push_back(each.name);
    }
  }
  return names;
}

Hint hint_for(ReportKind kind, const std::string& name, const dtd::Dtd& dtd) {
  StringViews known;
  const bool is_parameter = kind == ReportKind::undeclared_parameter_entity;
  if (is_parameter || kind == ReportKind::undeclared_general_entity) {
    for (const dtd::Entity& entity : dtd.entities) {
      if (entity.is_parameter == is_parameter) known.push_back(entity.name);
    }
    return did_you_mean(name, known);
  }
  if (kind == ReportKind::undeclared_attribute) known = other_attribute_names(name, dtd);
  if (kind == ReportKind::undeclared_element) {
    for (const dtd::ElementDecl& element : dtd.elements) known.push_back(element.name);
  }
  return did_you_mean(dtd.ignores_case ? ascii_lower(name) : name, known);
}

}  // namespace

ReportKind classify(const sp::Message& report) {
  for (const auto& [start, kind] : report_kinds) {
    if (template_of(report).starts_with(start)) return kind;
  }
  return ReportKind::other;
}

std::string first_argument(const sp::Message& report) {
  Argument argument;
  if (report.args.size() > 0) report.args[0]->append(argument);
  return replace_all(argument.text, "'", "");
}

Message to_message(const sp::Message& report, const dtd::Dtd& dtd) {
  const std::string_view form = template_of(report);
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
    if (i == 0) message.hint = hint_for(classify(report), bare, dtd);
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
