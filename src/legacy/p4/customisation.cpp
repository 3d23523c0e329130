#include "legacy/p4/customisation.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "legacy/sgml/input_detection.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::p4 {
namespace {

constexpr std::string_view all_bases =
    "prose verse drama spoken dictionaries terminology mixed general";
constexpr StringTable<std::string_view, 4> auxiliary_files{{{"tsd", "teitsd2.dtd"},
                                                            {"wsd", "teiwsd2.dtd"},
                                                            {"fsd", "teifsd2.dtd"},
                                                            {"ihs", "teishd2.dtd"}}};

[[noreturn]] void refuse(std::string_view name, std::string_view what, std::string_view known) {
  throw DiagnosticError(
      Code::usage, fmt::format("the TEI has no {} '{}'", what, name),
      did_you_mean(name, split_whitespace(known), "it has " + join(split_whitespace(known), ", ")),
      Blame::environment);
}

std::string inclusions(const dtd::Names& names, std::string_view what, std::string_view known) {
  std::string text;
  for (const auto& name : names) {
    if (!is_one_of(known, name)) refuse(name, what, known);
    text += fmt::format("<!ENTITY % TEI.{} 'INCLUDE'>\n", name);
  }
  return text;
}

dtd::Names selected(const dtd::Dtd& dtd, std::string_view candidates) {
  dtd::Names names;
  for (const auto name : split_whitespace(candidates)) {
    if (dtd.includes(fmt::format("TEI.{}", name))) names.emplace_back(name);
  }
  return names;
}

std::string declaration_of(const dtd::Entity& entity) {
  return fmt::format("<!ENTITY % {} \"{}\">", entity.name,
                     replace_all(entity.text.value_or(""), "\"", "&#34;"));
}

std::optional<Message> check_bases(const sgml::ParseResult& parsed) {
  const dtd::Dtd& dtd = parsed.dtd;
  const dtd::Names single = selected(dtd, single_bases);
  const std::size_t combined = selected(dtd, "mixed general").size();
  const auto error = [&](std::string message, std::string hint) {
    return Message{Code::bad_base, parsed.doctype, std::move(message), std::move(hint)};
  };
  if (combined == 2)
    return error("both the mixed and the general base are selected",
                 "choose one way to combine the other bases");
  if (single.empty() && combined == 1)
    return error("a combined base is selected, but no base tag set to combine",
                 "name them as well; they are " + join(split_whitespace(single_bases), ", "));
  if (single.empty())
    return error("no base tag set is selected, and there must be exactly one",
                 "declare <!ENTITY % TEI.prose 'INCLUDE'>, or the same for another base; on the "
                 "command line, --base prose");
  if (single.size() == 1 || combined == 1) return std::nullopt;
  return error(fmt::format("the base tag sets {} are selected, and there must be exactly one",
                           quoted_list({single.begin(), single.end()}, "and")),
               "to combine them, select the mixed or the general base as well");
}

}  // namespace

std::string declarations_for(const TagSetSelection& selection, dtd::Syntax syntax) {
  return (syntax == dtd::Syntax::xml ? "<!ENTITY % TEI.XML 'INCLUDE'>\n" : "") +
         inclusions(selection.bases, "base tag set", all_bases) +
         inclusions(selection.additions, "additional tag set", additional_sets);
}

sgml::Input with_declarations(sgml::Input input, std::string_view declarations) {
  std::string& doctype = input.document.bytes;
  doctype.insert(doctype.rfind(']'), declarations);
  return input;
}

sgml::Input input_for(const TagSetSelection& selection, dtd::Syntax syntax,
                      xml::ResourceLoader& loader) {
  std::string subset = declarations_for(selection, syntax);
  for (const auto& [kind, path] :
       {std::pair{"ent", &selection.entity_file}, {"dtd", &selection.element_file}}) {
    if (!path->empty())
      subset += fmt::format("<!ENTITY % TEI.extensions.{} SYSTEM {}>\n", kind,
                            dtd::quoted_literal(loader.load({*path}).uri));
  }
  const auto auxiliary = lookup(auxiliary_files, selection.auxiliary);
  if (!auxiliary && !selection.auxiliary.empty())
    refuse(selection.auxiliary, "auxiliary DTD", "tsd wsd fsd ihs");
  const std::string driver = loader.load({.uri = selection.driver, .may_download = true}).uri;
  sgml::Input input{
      sgml::wrapper_document(auxiliary ? resolve_uri(driver, *auxiliary) : driver, subset), syntax};
  input.document.name = "the selection";
  return input;
}

bool is_modular(const dtd::Dtd& dtd) {
  return dtd.find_parameter_entity("TEI.extensions.dtd") != nullptr &&
         dtd.find_parameter_entity("TEI.header.dtd") != nullptr &&
         dtd.find_parameter_entity("TEI.singleBase") != nullptr &&
         dtd.find_parameter_entity("teiCorpus.2") != nullptr;
}

TagSetSelection selection_of(const sgml::ParseResult& parsed) {
  TagSetSelection selection{.bases = selected(parsed.dtd, all_bases),
                            .additions = selected(parsed.dtd, additional_sets)};
  for (const auto& file : parsed.files) {
    if (file.entity.empty()) selection.driver = file.text->uri;
  }
  return selection;
}

bool report(const sgml::ParseResult& parsed, Diagnostics& diagnostics) {
  const auto error =
      is_modular(parsed.dtd) && !parsed.lacks_files() ? check_bases(parsed) : std::nullopt;
  if (error) diagnostics.add(Severity::error, *error);
  return !error && sgml::report(parsed, diagnostics);
}

P4Customisation::P4Customisation(const sgml::Input& input, const sgml::ParseResult& parsed,
                                 xml::ResourceLoader& loader, xml::Arena& arena,
                                 const std::string& published)
    : custom(parsed.dtd), loader_(loader), arena_(arena) {
  std::optional<sgml::ParseResult> plain = parse_published(selection_of(parsed), published);
  is_compared_with_published = plain.has_value();
  if (!plain) {
    standard_input_ = input_for(selection_of(parsed), custom.syntax, loader);
    // A project may have named its extension files in its copy of the driver.
    standard_input_.entity_overrides = {{"TEI.extensions.ent", ""}, {"TEI.extensions.dtd", ""}};
    plain = sgml::parse(standard_input_, loader, arena);
  }
  copy_ = EditedCopy(parsed, *plain);
  standard = std::move(plain->dtd);
  sgml::Input restored =
      copy_.has_edits() ? with_declarations(standard_input_, own_parameter_entities()) : input;
  restored.needs_instance = false;
  restored.entity_overrides["TEI.extensions.dtd"] = "";
  for (const dtd::ElementDecl& element : standard.elements)
    restored.included.push_back(element.name);
  renamed_standard = sgml::parse(std::move(restored), loader, arena).dtd;
}

/// P3 is not compared with P4. Only the latter knows XML.
std::optional<sgml::ParseResult> P4Customisation::parse_published(TagSetSelection selection,
                                                                  const std::string& driver) {
  if (driver.empty()) return std::nullopt;
  selection.driver = driver;
  try {
    standard_input_ = input_for(selection, custom.syntax, loader_);
  } catch (const DiagnosticError&) {
    return std::nullopt;
  }
  sgml::ParseResult plain = sgml::parse(standard_input_, loader_, arena_);
  const auto knows_xml = [](const dtd::Dtd& dtd) {
    return dtd.find_parameter_entity("om.RO") != nullptr;
  };
  if (plain.lacks_files() || !is_modular(plain.dtd) || knows_xml(plain.dtd) != knows_xml(custom))
    return std::nullopt;
  return plain;
}

std::string P4Customisation::own_parameter_entities() const {
  std::string text;
  for (const dtd::Entity& each : custom.entities) {
    if (each.is_parameter && each.is_effective && each.text && is_user_written(each.at) &&
        standard.parameter(each.name) != trim(*each.text))
      text += declaration_of(each);
  }
  return text;
}

dtd::Dtd P4Customisation::standard_with(const dtd::Entity& entity) const {
  return sgml::parse(with_declarations(standard_input_, declaration_of(entity)), loader_, arena_)
      .dtd;
}

bool P4Customisation::is_tei_name(std::string_view name) const {
  return std::any_of(standard.entities.begin(), standard.entities.end(),
                     [&](const dtd::Entity& each) {
                       return each.is_parameter && each.name.starts_with("n.") &&
                              (custom.ignores_case ? iequals(each.name.substr(2), name)
                                                   : each.name.substr(2) == name);
                     });
}

std::string P4Customisation::tei_name_of(std::string_view name) const {
  for (const dtd::ElementDecl& element : standard.elements) {
    const std::string_view given = custom.parameter("n." + element.name);
    if (custom.ignores_case ? iequals(given, name) : given == name) return element.name;
  }
  return {};
}

const dtd::Entity* P4Customisation::suppression_of(std::string_view tei_name) const {
  return iequals(custom.parameter(tei_name), "IGNORE") ? custom.find_parameter_entity(tei_name)
                                                       : nullptr;
}

}  // namespace oddsmith::p4
