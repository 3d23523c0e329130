#include "analysis/validation/xml_model.hpp"

#include <fmt/core.h>

#include "analysis/validation/constraints.hpp"
#include "core/base/text.hpp"
#include "core/diagnostics/message.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/pseudo_attributes.hpp"

namespace oddsmith::validation {
namespace {

enum class Language { grammar, schematron, other };

Language language_of(const xml::PseudoAttributes& model) {
  const std::string uri = model["href"];
  const std::string file = ascii_lower(uri.substr(0, uri.find_first_of("?#")));
  const std::string space = model["schematypens"];
  const std::string type = ascii_lower(model["type"]);
  if (space.find("schematron") != std::string::npos || is_named_as_schematron(file))
    return Language::schematron;
  if (file.ends_with(".rnc") || type.find("compact") != std::string::npos) return Language::grammar;
  if (!space.empty())
    return space == ns::rng || space == ns::tei ? Language::grammar : Language::other;
  const bool is_grammar = file.ends_with(".rng") || file.ends_with(".odd") ||
                          file.ends_with(".xml") || type == "application/tei+xml";
  return is_grammar ? Language::grammar : Language::other;
}

Diagnostic unused(const Place& place, std::string message, std::string hint,
                  Severity severity = Severity::warning) {
  return to_diagnostic({.code = Code::unused_xml_model,
                        .text = std::move(message),
                        .hint = std::move(hint),
                        .severity = severity},
                       place);
}

void add_usable(const xml::PseudoAttributes& model, Language language, const std::string& uri,
                const Place& place, std::vector<SchemaAssociation>& models) {
  auto known = std::find_if(models.begin(), models.end(),
                            [&](const SchemaAssociation& each) { return each.uri == uri; });
  // Two phases of one schema are two models.
  const bool has_other_phase = known != models.end() && language == Language::schematron &&
                               !known->phase.empty() && known->phase != model["phase"];
  if (known == models.end() || has_other_phase)
    known = models.insert(models.end(), {uri, place, false});
  if (language == Language::grammar) {
    known->wants_grammar = true;
  } else {
    known->phase = model["phase"];
  }
}

}  // namespace

Diagnostic misplaced_model(const Place& place) {
  return unused(place, "an xml-model has no effect here",
                "put it before the root, and outside the DOCTYPE");
}

Diagnostic model_without_constraints(const SchemaAssociation& model) {
  return unused(model.named_at,
                fmt::format("'{}' is named as Schematron, but has no constraints", model.uri),
                "to check against its grammar, remove schematypens");
}

bool SchemaAssociations::has_grammar() const {
  return std::any_of(usable.begin(), usable.end(),
                     [](const SchemaAssociation& each) { return each.wants_grammar; });
}

SchemaAssociations read_xml_models(const xml::Prolog& prolog, bool wants_constraints) {
  SchemaAssociations models;
  for (const auto& [target, text, end, is_in_doctype] : prolog.instructions) {
    if (target != "xml-model") continue;
    const Place place = to_place({&prolog.text, static_cast<std::uint32_t>(end)});
    if (is_in_doctype) {
      models.skipped.push_back(misplaced_model(place));
      continue;
    }
    const auto model = xml::PseudoAttributes::read(text);
    if (!model || (*model)["href"].empty()) {
      models.skipped.push_back(
          unused(place, "this xml-model is not understood, and is ignored",
                 R"(write it as in <?xml-model href="my.odd"?>, with straight quotes)"));
      continue;
    }

    const std::string href = (*model)["href"];
    const Language language = language_of(*model);
    if (!(*model)["group"].empty()) {
      models.skipped.push_back(
          unused(place, fmt::format("'{}' is in a group, which applies only on request", href),
                 "to check against it, name it with --schema", Severity::note));
    } else if (language == Language::other) {
      models.unusable_grammar = href;
      models.skipped.push_back(unused(place,
                                      fmt::format("the document is not checked against '{}'", href),
                                      "an xml-model can name an ODD, RELAX NG or Schematron"));
    } else if (language == Language::grammar || wants_constraints) {
      add_usable(*model, language, xml::resolve_reference(prolog.text.uri, href), place,
                 models.usable);
    }
  }
  return models;
}

}  // namespace oddsmith::validation
