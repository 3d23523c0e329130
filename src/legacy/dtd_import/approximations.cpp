#include "legacy/dtd_import/approximations.hpp"

#include "legacy/dtd_import/structure.hpp"
#include "schema/dtd/approximation_notes.hpp"
#include "schema/dtd/lexer.hpp"
#include "schema/dtd/namespaces.hpp"

namespace oddsmith::dtd_import {
namespace {

void add_content_losses(const dtd::ElementDecl& element, dtd::ApproximationNotes& approximations) {
  using Content = dtd::ElementDecl::Content;
  if (!element.exclusions.empty())
    approximations.add(Code::lost_exclusion, "P5 has no exclusions; they are dropped", element);
  if (!element.inclusions.empty())
    approximations.add(Code::lost_inclusion,
                       "P5 has no inclusions; they are written into each model that they can reach",
                       element);
  if (element.content == Content::cdata || element.content == Content::rcdata)
    approximations.add(
        Code::lost_cdata,
        "P5 has no CDATA or RCDATA content; it is text, in which markup must be escaped", element);
  if (element.may_omit_start || (element.may_omit_end && element.content != Content::empty))
    approximations.add(Code::lost_omission, "P5 lets no tag be omitted", element);
}

void add_name_losses(const dtd::ElementDecl& element, const dtd::Namespaces& namespaces,
                     dtd::ApproximationNotes& approximations) {
  bool has_namespaces = namespaces.of(element.name, &element, dtd::NameKind::element).has_value();
  for (const dtd::AttributeDef& each : element.attributes) {
    has_namespaces =
        has_namespaces &&
        (is_binding(each) || namespaces.of(each.name, &element, dtd::NameKind::attribute));
    if (each.default_kind == Default::current || each.default_kind == Default::conref)
      approximations.add(Code::lost_type,
                         "P5 has no #CURRENT or #CONREF; such an attribute is optional", element);
    if (each.name == "xmlns" && each.default_kind != Default::fixed)
      approximations.add(
          Code::lost_namespace,
          "P5 gives an element one namespace; where xmlns is not fixed, it is the default or none",
          element);
    if (each.type == "NOTATION")
      approximations.add(
          Code::lost_notation,
          "P5 declares no notations; an attribute that names one has a list of values", element);
  }
  if (!has_namespaces)
    approximations.add(Code::lost_prefix,
                       "no xmlns attribute gives a prefix a default; a namespace that starts with "
                       "urn:x-prefix: is made up for it in",
                       element);
}

}  // namespace

void report_approximations(const dtd::Dtd& dtd, Diagnostics& diagnostics) {
  dtd::ApproximationNotes approximations;
  const dtd::Namespaces namespaces(dtd);
  for (const dtd::ElementDecl& element : dtd.elements) {
    add_content_losses(element, approximations);
    add_name_losses(element, namespaces, approximations);
  }
  for (const dtd::Entity& entity : dtd.entities) {
    if (!entity.is_parameter && entity.is_effective &&
        !is_one_of("amp lt gt quot apos", entity.name))
      approximations.add(Code::lost_entity,
                         "P5 declares no general entities; documents must do so themselves",
                         entity);
  }
  approximations.report(diagnostics);
}

void report_short_references(const sgml::ParseResult& parsed, Diagnostics& diagnostics) {
  for (const sgml::File& file : parsed.files) {
    for (const dtd::MarkupDeclaration& item :
         file.is_in_dtd ? dtd::items_in(file.text->bytes) : std::vector<dtd::MarkupDeclaration>()) {
      if (ascii_lower(item.text.substr(0, 8)) != "<!usemap") continue;
      diagnostics.add(
          {Code::lost_shortref,
           {file.text, static_cast<std::uint32_t>(item.text.data() - file.text->bytes.data())},
           "an ODD has no short references; documents must spell out the tags that they stand for",
           "'oddsmith migrate' does that"});
      return;
    }
  }
}

}  // namespace oddsmith::dtd_import
