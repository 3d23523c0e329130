#include "legacy/p4/checks.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::p4 {
namespace {

/// Finds an element of the DTD, other than the TEI's `except`, that the TEI's files declare under
/// this name.
const dtd::ElementDecl* clashing_tei_element(const P4Customisation& customisation,
                                             std::string_view name, std::string_view except) {
  for (const dtd::ElementDecl& element : customisation.standard.elements) {
    const std::string_view given = customisation.custom.parameter("n." + element.name);
    const bool is_same = customisation.custom.ignores_case ? iequals(given, name) : given == name;
    if (is_same && element.name != except && customisation.suppression_of(element.name) == nullptr)
      return &element;
  }
  return nullptr;
}

void check_late_entity(const dtd::Entity& entity, const P4Customisation& customisation,
                       Diagnostics& diagnostics) {
  const dtd::Entity& first = *customisation.custom.find_parameter_entity(entity.name);
  if (!entity.text || !first.text || customisation.is_user_written(first.at) ||
      normalize_space(*entity.text) == normalize_space(*first.text))
    return;
  diagnostics.add({Code::too_late, entity.at,
                   fmt::format("'{}' is declared already, so this has no effect", entity.name),
                   "the first declaration binds; move this one to the file of TEI.extensions.ent",
                   first.at, "the TEI declares it here"});
}

void check_renaming(const dtd::Entity& entity, const P4Customisation& customisation,
                    Diagnostics& diagnostics) {
  const std::string_view name = trim(entity.text ? std::string_view(*entity.text) : "");
  const std::string old = entity.name.substr(2);
  const std::string_view new_name_of_other =
      customisation.custom.parameter("n." + std::string(name));
  if (!customisation.is_tei_name(old) || iequals(name, old) || !customisation.is_tei_name(name) ||
      (!new_name_of_other.empty() && new_name_of_other != name))
    return;
  diagnostics.add(
      {Code::name_clash, entity.at,
       fmt::format("'{}' is renamed '{}', which is the name of another TEI element", old, name),
       "that is unclean even where its tag set is not selected; choose a name that the TEI does "
       "not use"});
}

void check_class(const dtd::Entity& entity, const P4Customisation& customisation,
                 Diagnostics& diagnostics) {
  const auto& all = customisation.custom.entities;
  if (std::count_if(all.begin(), all.end(), [&](auto& each) {
        return each.name == entity.name || each.name == "m." + entity.name.substr(2);
      }) > 1)
    return;
  StringViews classes;
  for (const auto& each : customisation.standard.entities) classes.push_back(each.name);
  diagnostics.add({Code::unknown_name, entity.at,
                   fmt::format("the selected tag sets have no class '{}'", entity.name.substr(2)),
                   did_you_mean(entity.name, classes)});
}

void check_form(const dtd::ElementDecl& element, const P4Customisation& customisation,
                Diagnostics& diagnostics) {
  const std::string tei_name = customisation.tei_name_of(element.name);
  const dtd::AttributeDef* form = element.find("TEIform");
  const std::string_view teiform = form == nullptr ? "" : trim(form->default_value);
  if (tei_name.empty() && customisation.is_tei_name(element.name) &&
      !iequals(teiform, element.name)) {
    diagnostics.add(
        {Code::name_clash, element.at,
         fmt::format("the new element '{}' has the name of a TEI element", element.name),
         fmt::format("choose another; if it is that element, say so with TEIform CDATA '{}'",
                     element.name)});
  }
  const bool is_right = tei_name.empty() ? teiform.empty() || customisation.is_tei_name(teiform) ||
                                               iequals(teiform, element.name)
                                         : teiform == tei_name;
  if (is_right) return;
  diagnostics.add({Code::bad_teiform, element.attribute_lists.front(),
                   teiform.empty()
                       ? fmt::format("the revised '{}' has no default for TEIform", element.name)
                       : fmt::format("the TEIform of '{}' is '{}'", element.name, teiform),
                   tei_name.empty() ? "it should name the TEI element that this is a kind of"
                                    : fmt::format("declare TEIform CDATA '{}'", tei_name)});
}

/// Returns the elements that can be reached from the DOCTYPE's element, and from those of the TEI.
std::set<std::string> reachable_in(const P4Customisation& customisation) {
  const dtd::Dtd& dtd = customisation.custom;
  dtd::Names pending{dtd.root};
  for (const dtd::ElementDecl& element : dtd.elements) {
    if (!customisation.is_user_written(element.at) ||
        !customisation.tei_name_of(element.name).empty())
      pending.push_back(element.name);
  }
  std::set<std::string> reached;
  while (!pending.empty()) {
    const dtd::ElementDecl* element = dtd.find(pending.back());
    pending.pop_back();
    if (element == nullptr || !reached.insert(element->name).second) continue;
    for (const auto& names : {names_in(element->model), element->inclusions})
      pending.insert(pending.end(), names.begin(), names.end());
    for (const auto& any : element->content == dtd::ElementDecl::Content::any
                               ? std::span(dtd.elements)
                               : std::span<const dtd::ElementDecl>())
      pending.push_back(any.name);
  }
  return reached;
}

}  // namespace

bool check_errors(const P4Customisation& customisation, Diagnostics& diagnostics) {
  const std::size_t before = diagnostics.error_count();
  for (const dtd::Entity& entity : customisation.custom.entities) {
    const std::string_view text = trim(entity.text ? std::string_view(*entity.text) : "");
    if (!entity.is_parameter || !entity.is_effective || !customisation.is_user_written(entity.at) ||
        text.empty())
      continue;
    if (entity.name.starts_with("x.") && !text.ends_with('|'))
      diagnostics.add({Code::missing_bar, entity.at,
                       fmt::format("the text of '{}' must end in a vertical bar", entity.name),
                       fmt::format("write '{} |'", normalize_space(text))});
    const bool renames = entity.name.starts_with("n.") &&
                         customisation.standard.find(entity.name.substr(2)) != nullptr &&
                         text != entity.name.substr(2);
    if (const dtd::ElementDecl* clashing =
            renames ? clashing_tei_element(customisation, text, entity.name.substr(2)) : nullptr)
      diagnostics.add(
          Severity::error,
          {Code::name_clash, entity.at,
           fmt::format("'{}' is renamed '{}', which another element is called",
                       entity.name.substr(2), text),
           "choose a name that the TEI does not use", clashing->at, "that one is declared here"});
  }
  for (const dtd::ElementDecl& element : customisation.custom.elements) {
    if (const dtd::ElementDecl* clashing =
            customisation.is_user_written(element.at)
                ? clashing_tei_element(customisation, element.name, "")
                : nullptr)
      diagnostics.add({Code::not_suppressed, element.at,
                       fmt::format("'{}' is declared here, and by the TEI as well", element.name),
                       fmt::format("to revise it, put <!ENTITY % {} 'IGNORE'> into the file of "
                                   "TEI.extensions.ent; a new element needs another name",
                                   clashing->name),
                       clashing->at, "the TEI declares it here"});
  }
  return diagnostics.error_count() > before;
}

void check_warnings(const P4Customisation& customisation, Diagnostics& diagnostics) {
  for (const dtd::Entity& entity : customisation.custom.entities) {
    if (!entity.is_parameter || !customisation.is_user_written(entity.at)) continue;
    if (!entity.is_effective) check_late_entity(entity, customisation, diagnostics);
    if (entity.is_effective && entity.name.starts_with("n."))
      check_renaming(entity, customisation, diagnostics);
    if (entity.is_effective && entity.name.starts_with("x."))
      check_class(entity, customisation, diagnostics);
  }
  const std::set<std::string> reached = reachable_in(customisation);
  for (const dtd::ElementDecl& element : customisation.custom.elements) {
    if (!customisation.is_user_written(element.at)) continue;
    check_form(element, customisation, diagnostics);
    if (!reached.contains(element.name))
      diagnostics.add(
          {Code::unreachable_element, element.at,
           fmt::format("no content model leads to '{}'", element.name),
           fmt::format(
               "add it to a class, as in <!ENTITY % x.phrase '{} |'>, or to a revised model",
               element.name)});
  }
}

}  // namespace oddsmith::p4
