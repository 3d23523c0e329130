#include "legacy/classic/classic_odd.hpp"

#include <fmt/core.h>

#include "core/base/path.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/memory_output.hpp"
#include "legacy/classic/driver_files.hpp"
#include "legacy/dtd_import/unexpanded.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::classic {
namespace {

Hint hint_for_undeclared(const std::string& entity, const Hint& near_miss,
                         const Crystals& crystals) {
  if (is_one_of("m. a.", entity.substr(0, 2)) &&
      crystals.named("classDoc", entity.substr(2)) != nullptr)
    return "its crystal needs a <claDecl> in a dtdFrag";
  if (crystals.named("entDoc", entity) != nullptr)
    return "its crystal needs an <entDecl> in a dtdFrag";
  return near_miss.empty() ? "if it belongs to a base DTD, embed that with an entDecl and a peRef"
                           : near_miss;
}

/// The parser gives a name that is never declared in capitals.
std::string as_written(const std::string& name, SourceLocation declaration) {
  for (const dtd::Token& token : dtd_import::declaration_at(declaration)) {
    if (iequals(token.text, name)) return token.text;
  }
  return name;
}

}  // namespace

std::unique_ptr<ClassicOdd> ClassicOdd::open(const std::string& uri, const Options& options,
                                             xml::ResourceLoader& loader, xml::Arena& arena,
                                             Diagnostics& diagnostics) {
  auto source = read(uri, loader, arena, diagnostics);
  if (!source) return nullptr;
  const std::string stem = options.stem.empty() ? Path(uri).stem() : options.stem;
  auto odd = std::make_unique<ClassicOdd>(std::move(*source), stem, diagnostics);
  if (diagnostics.error_count() > 0) return nullptr;
  odd->files_ = tangle(odd->tags_, stem + ".dtd", diagnostics);
  if (diagnostics.error_count() > 0) return nullptr;
  odd->parse(driver_files(odd->files_, odd->tags_, options.drivers, diagnostics), loader, arena);
  if (odd->report_missing_entities(options.needs_whole_dtd, diagnostics)) {
    odd->parsed_.dtd.elements.clear();
  } else {
    for (const Message& error : odd->parsed_.errors)
      diagnostics.add(Severity::error, odd->map_to_source(error));
    for (const Message& warning : odd->parsed_.warnings) {
      if (warning.code == Code::ambiguous_model)
        diagnostics.add(Severity::warning, odd->map_to_source(warning));
    }
    odd->report_undeclared_elements(diagnostics);
  }
  return diagnostics.error_count() > 0 ? nullptr : std::move(odd);
}

/// The files are read as if they lay beside the Odd. They do not say what their syntax is.
void ClassicOdd::parse(const std::vector<std::string>& drivers, xml::ResourceLoader& loader,
                       xml::Arena& arena) {
  const Path folder = Path(tags_.source.root.at.text->uri).parent();
  xml::MemoryOutput output(folder.empty() ? "." : folder.string());
  output.set_fallback(&loader);
  for (const DtdFile& file : files_)
    by_uri_[output.uri_of(output.add(file.name, file.text))] = &file;
  SourceText driver{"", output.uri_of("driver"),
                    fmt::format("<!DOCTYPE {} [", sgml::placeholder_root)};
  for (std::size_t i = 0; i < drivers.size(); ++i)
    driver.bytes += fmt::format("<!ENTITY % oddsmith.file{0} SYSTEM {1}>%oddsmith.file{0};", i,
                                dtd::quoted_literal(drivers[i]));
  driver.bytes += "]>";
  const auto has_omission = [](const Crystal& each) {
    return each.node->text_of("elemDecl").starts_with('-');
  };
  const bool is_sgml =
      std::any_of(tags_.crystals.all().begin(), tags_.crystals.all().end(), has_omission);
  parsed_ = sgml::parse({driver, is_sgml ? dtd::Syntax::sgml : dtd::Syntax::xml}, output, arena);
  if (is_sgml || parsed_.errors.empty()) return;
  sgml::ParseResult as_sgml = sgml::parse({driver, dtd::Syntax::sgml}, output, arena);
  if (as_sgml.errors.size() < parsed_.errors.size()) parsed_ = std::move(as_sgml);
}

void ClassicOdd::require_elements() const {
  if (!parsed_.dtd.elements.empty()) return;
  throw DiagnosticError(tags_.source.root.at, Code::no_schema,
                        "this Odd declares no element, so it makes no schema",
                        "its prose makes a manual, as with --to html");
}

const DtdFile* ClassicOdd::file_at(SourceLocation at) const {
  const auto found = at.text == nullptr ? by_uri_.end() : by_uri_.find(at.text->uri);
  return found == by_uri_.end() ? nullptr : found->second;
}

const Origin* ClassicOdd::origin_of(SourceLocation at) const {
  const DtdFile* file = file_at(at);
  return file == nullptr ? nullptr : &file->origin_at(at.offset);
}

SourceLocation ClassicOdd::in_source(SourceLocation at) const {
  if (const Origin* origin = origin_of(at)) return origin->at;
  return at.text != nullptr && at.text == parsed_.document ? tags_.source.root.at : at;
}

dtd::Dtd ClassicOdd::dtd() const {
  dtd::Dtd result = parsed_.dtd;
  for (dtd::Entity& entity : result.entities) entity.at = in_source(entity.at);
  for (dtd::ElementDecl& element : result.elements) {
    element.at = in_source(element.at);
    for (SourceLocation& at : element.attribute_lists) at = in_source(at);
  }
  return result;
}

const Origin* ClassicOdd::declaration_of(const std::string& entity, bool is_parameter) const {
  const dtd::Entity* declared = parsed_.dtd.find_entity(entity, is_parameter);
  const Origin* origin = declared == nullptr ? nullptr : origin_of(declared->at);
  return origin != nullptr && origin->entry != nullptr ? origin : nullptr;
}

/// Reports entities and files that are not there when they are needed. What follows from them says
/// nothing.
bool ClassicOdd::report_missing_entities(bool needs_whole_dtd, Diagnostics& diagnostics) const {
  std::set<std::string> reported;
  for (std::size_t index = 0; index < parsed_.errors.size(); ++index) {
    Message error = parsed_.errors[index];
    const sgml::UndeclaredEntity* entity = parsed_.undeclared_entity_in(index);
    if (entity == nullptr && !sgml::ParseResult::is_about_file(error)) continue;
    if (!reported.insert(error.text).second) continue;
    const std::string name = entity == nullptr ? "" : entity->name;
    const bool is_parameter = entity != nullptr && entity->is_parameter;
    const std::string shown = (is_parameter ? '%' : '&') + name + ';';
    error.at = in_source(error.at);
    if (const Origin* later = declaration_of(name, is_parameter)) {
      diagnostics.add({Code::used_too_early, error.at,
                       fmt::format("'{}' is used before it is declared", shown),
                       "move its declaration to an earlier place in the DTD",
                       later->entry->node->at, "it is declared here"});
      continue;
    }
    if (!name.empty()) {
      error.text = fmt::format("no fragment declares '{}'", shown);
      error.hint = hint_for_undeclared(name, error.hint, tags_.crystals);
    }
    error.code = Code::incomplete_dtd;
    diagnostics.add(needs_whole_dtd ? Severity::error : Severity::warning, std::move(error));
  }
  return !reported.empty();
}

/// A DTD may name an element that it never declares, and so a typo would pass.
void ClassicOdd::report_undeclared_elements(Diagnostics& diagnostics) const {
  const dtd::Dtd& dtd = parsed_.dtd;
  StringViews declared;
  for (const dtd::ElementDecl& element : dtd.elements) declared.push_back(element.name);
  std::set<std::string> seen(declared.begin(), declared.end());
  for (const dtd::ElementDecl& element : dtd.elements) {
    if (file_at(element.at) == nullptr) continue;
    for (const dtd::Names& names :
         {names_in(element.model), element.inclusions, element.exclusions}) {
      for (const auto& name : names) {
        if (!seen.insert(name).second || tags_.crystals.named("tagDoc", name) != nullptr) continue;
        const std::string written = as_written(name, element.at);
        diagnostics.add({Code::undeclared_element, in_source(element.at),
                         fmt::format("the model of '{}' names '{}', which no fragment declares",
                                     element.name, written),
                         did_you_mean(written, declared, "give it a tagDoc and a tagDecl")});
      }
    }
  }
}

Message ClassicOdd::map_to_source(Message message) const {
  if (file_at(message.at) != nullptr) {
    if (message.code != Code::ambiguous_model) message.code = Code::bad_declaration;
    const Place place = to_place(message.at);
    message.hint = "in the DTD this is: " + normalize_space(place.source_line);
    const Origin& origin = *origin_of(message.at);
    const xml::ElementValue* node = origin.entry == nullptr || origin.entry->crystal == nullptr
                                        ? nullptr
                                        : origin.entry->crystal->node;
    for (const auto& name :
         references_in(node == nullptr ? "" : node->text_of("elemDecl string"))) {
      const Crystal* owner =
          name.starts_with("m.") ? tags_.crystals.named("classDoc", name.substr(2)) : nullptr;
      if (owner != nullptr && elements_in(*owner).empty())
        message.hint = fmt::format("the class '{}' has no members, and a model cannot have a gap",
                                   owner->name);
    }
  }
  message.at = in_source(message.at);
  message.other = in_source(message.other);
  return message;
}

}  // namespace oddsmith::classic
