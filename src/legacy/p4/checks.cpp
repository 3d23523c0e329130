#include "legacy/p4/checks.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/node.hpp"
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

std::set<const SourceText*> own_files_of(const P4Customisation& customisation) {
  std::set<const SourceText*> own_files;
  for (const dtd::Entity& each : customisation.custom.entities) {
    if (customisation.is_user_written(each.at)) own_files.insert(each.at.text);
  }
  for (const dtd::ElementDecl& each : customisation.custom.elements) {
    for (const SourceLocation at : each.attribute_lists) {
      if (customisation.is_user_written(at)) own_files.insert(at.text);
    }
  }
  return own_files;
}

bool refers_to(std::string_view text, const std::string& entity) {
  const std::string reference = '%' + entity;
  for (auto at = text.find(reference); at != std::string_view::npos;
       at = text.find(reference, at + 1)) {
    const std::string_view next = text.substr(at + reference.size(), 1);
    if (next.empty() || !xml::is_nmtoken(next)) return true;
  }
  return false;
}

/// A parameter entity that neither the TEI nor the project refers to has no effect. If its name is
/// near one of the TEI's, it is a slip.
void check_spelling(const dtd::Entity& entity, const P4Customisation& customisation,
                    const std::set<const SourceText*>& own_files, Diagnostics& diagnostics) {
  const bool is_of_other_tag_set =
      customisation.is_tei_name(entity.name) && trim(entity.text.value_or("")) != "INCLUDE";
  if (customisation.standard.find_parameter_entity(entity.name) != nullptr ||
      entity.name.starts_with("x.") || is_of_other_tag_set ||
      std::any_of(own_files.begin(), own_files.end(),
                  [&](const SourceText* file) { return refers_to(file->bytes, entity.name); }))
    return;
  StringViews known;
  for (const dtd::Entity& each : customisation.standard.entities) {
    if (each.is_parameter) known.push_back(each.name);
  }
  Hint hint = did_you_mean(entity.name, known);
  if (hint.empty() && !entity.name.starts_with("TEI.") && !entity.name.starts_with("n.")) return;
  diagnostics.add(
      {Code::unknown_name, entity.at,
       fmt::format("the TEI has no parameter entity '{}', so this has no effect", entity.name),
       std::move(hint)});
}

/// The Guidelines call a document with no header "not TEI conformant in even the broadest sense".
void check_required_parts(const P4Customisation& customisation, Diagnostics& diagnostics) {
  constexpr StringTable<std::string_view, 4> required_parts{
      {{"TEI.2", "teiHeader text"},
       {"teiHeader", "fileDesc"},
       {"fileDesc", "titleStmt publicationStmt sourceDesc"},
       {"titleStmt", "title"}}};
  const dtd::Dtd& dtd = customisation.custom;
  const auto find = [&](std::string_view name) {
    return dtd.find(dtd.parameter(fmt::format("n.{}", name)));
  };
  for (const auto& [parent_name, parts] : required_parts) {
    const dtd::ElementDecl* parent = find(parent_name);
    for (const auto part_name : split_whitespace(parent == nullptr ? "" : parts)) {
      const dtd::ElementDecl* part = find(part_name);
      const auto is_other = [&](const std::string& name) {
        return part == nullptr || name != part->name;
      };
      if (part != nullptr && parent->content == dtd::ElementDecl::Content::model &&
          !prune(parent->model, is_other).dropped.empty())
        continue;
      const dtd::Entity* deletion =
          part == nullptr ? customisation.suppression_of(part_name) : nullptr;
      if (deletion == nullptr && !customisation.is_user_written(parent->at)) continue;
      diagnostics.add(
          {Code::not_conformant, deletion == nullptr ? parent->at : deletion->at,
           fmt::format("'{}' does not require '{}', so its documents are not TEI conformant",
                       parent->name, part_name),
           "section 29.1.4 of P4 rules this out, even where the revision is clean"});
    }
  }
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
            customisation.is_in_tei_file(element.at)
                ? nullptr
                : clashing_tei_element(customisation, element.name, ""))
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
  check_required_parts(customisation, diagnostics);
  const std::set<const SourceText*> own_files = own_files_of(customisation);
  for (const dtd::Entity& entity : customisation.custom.entities) {
    if (!entity.is_parameter || customisation.is_in_tei_file(entity.at)) continue;
    if (entity.is_effective) check_spelling(entity, customisation, own_files, diagnostics);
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
