#include "legacy/p4.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "base/spelling.hpp"
#include "dtd/flat.hpp"
#include "sgml/open.hpp"

namespace oddsmith::legacy {
namespace {

constexpr std::string_view single_bases = "prose verse drama spoken dictionaries terminology";
constexpr std::string_view all_bases =
    "prose verse drama spoken dictionaries terminology mixed general";
constexpr std::string_view additional_sets =
    "linking analysis fs certainty transcr textcrit names.dates nets figures corpus";
constexpr Keywords<std::string_view, 4> auxiliary_files{{{"tsd", "teitsd2.dtd"},
                                                         {"wsd", "teiwsd2.dtd"},
                                                         {"fsd", "teifsd2.dtd"},
                                                         {"ihs", "teishd2.dtd"}}};

[[noreturn]] void refuse(std::string_view name, std::string_view what, std::string_view known) {
  throw Failure("usage", fmt::format("the TEI has no {} '{}'", what, name),
                did_you_mean(name, words(known), "it has " + join(words(known), ", ")),
                Blame::environment);
}

std::string inclusions(const dtd::Names& names, std::string_view what, std::string_view known) {
  std::string text;
  for (const auto& name : names) {
    if (!has_word(known, name)) refuse(name, what, known);
    text += fmt::format("<!ENTITY % TEI.{} 'INCLUDE'>\n", name);
  }
  return text;
}

dtd::Names selected(const dtd::Dtd& dtd, std::string_view candidates) {
  dtd::Names names;
  for (const auto name : words(candidates)) {
    if (dtd.includes(fmt::format("TEI.{}", name))) names.emplace_back(name);
  }
  return names;
}

std::optional<Finding> fault_in_bases(const sgml::Reading& reading) {
  const dtd::Dtd& dtd = reading.dtd;
  const dtd::Names single = selected(dtd, single_bases);
  const std::size_t combined = selected(dtd, "mixed general").size();
  const auto fault = [&](std::string message, std::string hint) {
    return Finding{"bad-base", reading.doctype, std::move(message), std::move(hint)};
  };
  if (combined == 2)
    return fault("both the mixed and the general base are selected",
                 "choose one way to combine the other bases");
  if (single.empty() && combined == 1)
    return fault("a combined base is selected, but no base tag set to combine",
                 "name them as well; they are " + join(words(single_bases), ", "));
  if (single.empty())
    return fault("no base tag set is selected, and there must be exactly one",
                 "declare <!ENTITY % TEI.prose 'INCLUDE'>, or the same for another base; on the "
                 "command line, --base prose");
  if (single.size() == 1 || combined == 1) return std::nullopt;
  return fault(fmt::format("the base tag sets {} are selected, and there must be exactly one",
                           quoted_list({single.begin(), single.end()}, "and")),
               "to combine them, select the mixed or the general base as well");
}

}  // namespace

sgml::Input input_for(const Selection& selection, dtd::Syntax syntax, xml::Loader& loader) {
  std::string subset = syntax == dtd::Syntax::xml ? "<!ENTITY % TEI.XML 'INCLUDE'>\n" : "";
  subset += inclusions(selection.bases, "base tag set", all_bases) +
            inclusions(selection.additions, "additional tag set", additional_sets);
  for (const auto& [kind, path] :
       {std::pair{"ent", &selection.entity_file}, {"dtd", &selection.element_file}}) {
    if (!path->empty())
      subset += fmt::format("<!ENTITY % TEI.extensions.{} SYSTEM {}>\n", kind,
                            dtd::quoted_literal(loader.load({*path}).address));
  }
  const auto auxiliary = value_of(auxiliary_files, selection.auxiliary);
  if (!auxiliary && !selection.auxiliary.empty())
    refuse(selection.auxiliary, "auxiliary DTD", "tsd wsd fsd ihs");
  const std::string driver =
      loader.load({.address = selection.driver, .may_download = true}).address;
  sgml::Input input{
      sgml::driver_for(auxiliary ? resolve_address(driver, *auxiliary) : driver, subset), syntax};
  input.document.name = "the selection";
  return input;
}

bool is_modular(const dtd::Dtd& dtd) {
  return dtd.find_entity("TEI.extensions.dtd", true) != nullptr &&
         dtd.find_entity("TEI.header.dtd", true) != nullptr &&
         dtd.find_entity("TEI.singleBase", true) != nullptr &&
         dtd.find_entity("teiCorpus.2", true) != nullptr;
}

Selection selection_of(const sgml::Reading& reading) {
  Selection selection{.bases = selected(reading.dtd, all_bases),
                      .additions = selected(reading.dtd, additional_sets)};
  for (const auto& file : reading.files) {
    if (file.entity.empty()) selection.driver = file.text->address;
  }
  return selection;
}

bool report(const sgml::Reading& reading, Diagnostics& diagnostics) {
  const auto fault = is_modular(reading.dtd) ? fault_in_bases(reading) : std::nullopt;
  if (fault) diagnostics.error(*fault);
  return !fault && sgml::report(reading, diagnostics);
}

Customisation::Customisation(const sgml::Input& input, const sgml::Reading& reading,
                             xml::Loader& loader, xml::Store& store)
    : custom(reading.dtd),
      loader_(loader),
      store_(store),
      standard_input_(input_for(selection_of(reading), custom.syntax, loader)) {
  sgml::Reading plain = sgml::parse(standard_input_, loader, store);
  for (const auto& file : plain.files) standard_files_.insert(file.text->address);
  standard = std::move(plain.dtd);
  sgml::Input restored = input;
  restored.needs_instance = false;
  restored.redirections["TEI.extensions.dtd"] = "";
  for (const dtd::Element& element : standard.elements) restored.included.push_back(element.name);
  unrevised = sgml::parse(std::move(restored), loader, store).dtd;
}

dtd::Dtd Customisation::standard_with(const dtd::Entity& entity) const {
  sgml::Input input = standard_input_;
  std::string& driver = input.document.bytes;
  driver.insert(driver.size() - 2,
                fmt::format("<!ENTITY % {} \"{}\">", entity.name,
                            replace_all(entity.text.value_or(""), "\"", "&#34;")));
  return sgml::parse(std::move(input), loader_, store_).dtd;
}

bool Customisation::is_tei_name(std::string_view name) const {
  return std::any_of(
      standard.entities.begin(), standard.entities.end(), [&](const dtd::Entity& each) {
        return each.is_parameter && each.name.starts_with("n.") &&
               (custom.ignores_case ? dtd::equal_but_for_case(each.name.substr(2), name)
                                    : each.name.substr(2) == name);
      });
}

std::string Customisation::tei_name_of(std::string_view name) const {
  for (const dtd::Element& element : standard.elements) {
    const std::string_view given = custom.parameter("n." + element.name);
    if (custom.ignores_case ? dtd::equal_but_for_case(given, name) : given == name)
      return element.name;
  }
  return {};
}

const dtd::Entity* Customisation::suppression_of(std::string_view tei_name) const {
  return dtd::equal_but_for_case(custom.parameter(tei_name), "IGNORE")
             ? custom.find_entity(tei_name, true)
             : nullptr;
}

}  // namespace oddsmith::legacy
