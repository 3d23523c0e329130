#include "app/editor/views.hpp"

#include <nlohmann/json.hpp>

#include "app/editor/find_odds.hpp"
#include "app/editor/presets.hpp"
#include "core/base/path.hpp"
#include "core/base/uri.hpp"
#include "core/resolve/release_urls.hpp"
#include "odd/patch/queries.hpp"
#include "schema/datatypes/typed_value.hpp"

namespace oddsmith::editor {
namespace {

using patch::OddSnapshot;

Json settings_view(const OddSnapshot& snapshot) {
  const compile::ResolvedOdd& schema = snapshot.schema.value();
  Json settings{{"namespace", patch::namespace_for_new(schema)}};
  for (const char* name : {"title", "author", "publisher"}) {
    const xml::Node* node = patch::title_part(snapshot, name);
    settings[name] = node == nullptr ? "" : normalize_space(node->string_value());
  }
  for (const char* name : {"ident", "prefix", "ns", "start", "docLang", "targetLang", "source"})
    settings[name] = normalize_space(schema.settings.origin->trimmed_attribute(name));
  return settings;
}

/// Those of the schema and of its sources, each once.
template <class Visit>
void for_each_spec(const OddSnapshot& snapshot, const Visit& visit) {
  const SpecTable& own = snapshot.schema.value().specs;
  for (const Spec& spec : own) visit(spec);
  for (const SpecSet* source : snapshot.sources) {
    for (const Spec& spec : source->specs) {
      if (own.find(spec.key, spec.kind) == nullptr &&
          (spec.kind == SpecKind::module || snapshot.original(spec.key) == &spec))
        visit(spec);
    }
  }
}

std::string verb_for(const xml::Node& node, std::string_view for_add) {
  const std::string_view mode = node.trimmed_attribute("mode");
  return mode.empty() || mode == "add" ? std::string(for_add) : std::string(mode) + 's';
}

void add_phrases(const xml::Node& parent, Json& phrases) {
  constexpr StringTable<std::string_view, 7> parts{{{"desc", "has its own description"},
                                                    {"gloss", "has its own gloss"},
                                                    {"content", "has its own content model"},
                                                    {"valList", "has its own values"},
                                                    {"exemplum", "has its own examples"},
                                                    {"remarks", "has its own remarks"},
                                                    {"model", "has its own processing model"}}};
  for (const xml::Node& node : parent.elements()) {
    const std::string_view name = node.local();
    std::string phrase(lookup(parts, name).value_or(""));
    if (name == "classes" && is_one_of("replace", node.attribute("mode").value_or("replace")) &&
        parent.trimmed_attribute("mode") == "change")
      phrases.push_back("leaves its classes");
    if (name == "classes" || name == "attList") add_phrases(node, phrases);
    if (name == "memberOf")
      phrase = fmt::format("{} {}", node.trimmed_attribute("mode") == "delete" ? "leaves" : "joins",
                           node.trimmed_attribute("key"));
    if (name == "attDef")
      phrase = fmt::format("{} @{}", verb_for(node, "adds"), node.trimmed_attribute("ident"));
    if (name == "constraintSpec")
      phrase = fmt::format("{} the constraint {}", verb_for(node, "adds"),
                           node.trimmed_attribute("ident"));
    if (name == "altIdent")
      phrase = fmt::format("is called {}", normalize_space(node.string_value()));
    if (!phrase.empty() && !contains(phrases, Json(phrase))) phrases.push_back(std::move(phrase));
  }
}

std::string selection_phrase(const xml::Node& node) {
  if (node.attribute("include"))
    return "only " + join(split_whitespace(node.trimmed_attribute("include")), ", ");
  return node.trimmed_attribute("except").empty()
             ? "all of it"
             : "all but " + join(split_whitespace(node.trimmed_attribute("except")), ", ");
}

std::vector<std::string> names_in_project(const Session& session, std::vector<std::string> paths) {
  for (std::string& path : paths)
    path = path == session.path() ? Path(path).filename() : session.name_in_project(path);
  return paths;
}

/// Returns the names of the files whose declarations of a spec may serve other schemas too.
std::set<std::string> files_that_share(const OddSnapshot& snapshot, std::string_view key) {
  std::set<std::string> names;
  for (const xml::Node* node : snapshot.own_declarations(key)) {
    if (snapshot.may_be_shared(*node)) names.insert(Path(node->source->uri).filename());
  }
  return names;
}

}  // namespace

Json place_view(const Place& place, bool is_own, const std::string& included) {
  return {{"file", place.file},
          {"line", place.line},
          {"column", place.column},
          {"isOwn", is_own},
          {"included", included}};
}

Json place_view(const Place& place, const Session& session) {
  if (session.snapshot().texts.included.contains(place.file))
    return place_view(place, true, place.file);
  return place_view(place, place.file == resolve_uri("", session.path()));
}

Json diagnostic_view(const Diagnostic& diagnostic, Json place) {
  return {{"severity", name_of(diagnostic.severity)},
          {"code", diagnostic.code},
          {"message", diagnostic.message},
          {"hint", diagnostic.hint},
          {"place", std::move(place)}};
}

Json diagnostics_view(const std::vector<Diagnostic>& diagnostics, const std::string& own_file) {
  Json all = Json::array();
  for (const Diagnostic& each : diagnostics)
    all.push_back(diagnostic_view(each, place_view(each.place, each.place.file == own_file)));
  return all;
}

std::string_view kind_id(SpecKind kind) {
  constexpr std::array<std::string_view, 7> names{
      "element", "model-class", "attribute-class", "macro", "datatype", "module", "pattern"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string summary_of(const OddSnapshot& snapshot, const Declaration& declaration) {
  return declaration.summary(snapshot.schema.value().settings.documentation_languages);
}

std::string name_in_documents(const OddSnapshot& snapshot, const Spec& spec) {
  return spec.kind == SpecKind::element ? snapshot.schema.value().settings.name_of(spec)
                                        : std::string(spec.key);
}

bool is_modified(const OddSnapshot& snapshot, const Declaration& declaration) {
  return snapshot.is_in_text(*declaration.origin) ||
         std::any_of(declaration.changes.begin(), declaration.changes.end(),
                     [&](auto* each) { return snapshot.is_in_text(*each); });
}

std::string_view change_status(const OddSnapshot& snapshot, std::string_view key) {
  const Spec* spec = snapshot.schema.value().specs.find(key);
  if (spec == nullptr) return "absent";
  if (snapshot.original(key) == nullptr) return "new";
  return is_modified(snapshot, *spec) ? "changed" : "selected";
}

Json state_view(const Session& session) {
  Json state{
      {"revision", session.revision()}, {"isOpen", session.is_open()}, {"settings", nullptr},
      {"schemas", Json::array()},       {"includes", Json::object()},  {"sources", Json::array()}};
  if (!session.is_open()) return state;
  const OddSnapshot& snapshot = session.snapshot();
  state.update({{"file", Path(session.path()).filename()},
                {"hasFile", session.has_file()},
                {"isSaved", session.is_saved()},
                {"changedOnDisk", names_in_project(session, session.changed_on_disk())},
                {"unsavedIncludes", names_in_project(session, session.unsaved_includes())},
                {"canUndo", session.history().can_undo()},
                {"canRedo", session.history().can_redo()}});
  for (const xml::Node* each : snapshot.document == nullptr
                                   ? std::vector<const xml::Node*>()
                                   : compile::find_schema_specs(*snapshot.document))
    state["schemas"].push_back(each->trimmed_attribute("ident"));
  for (const auto& each : snapshot.texts.included)
    state["includes"][each.first] = session.name_in_project(each.first);
  if (!snapshot.schema) return state;
  if (const xml::Node& schema_spec = *snapshot.schema->settings.origin;
      !snapshot.is_in_text(schema_spec))
    state["schemaSpecElsewhere"] = schema_spec.source->name;
  state["settings"] = settings_view(snapshot);
  for (const auto& uri : snapshot.schema->source_names)
    state["sources"].push_back(resolve::short_name(uri));
  return state;
}

Json start_view(const Session& session) {
  Json view{{"files", find_odds(session.host(), session.folder().string())},
            {"folder", session.host().real_path(session.folder().string())},
            {"releases", known_releases()}};
  for (const auto& [name, group, title, description] : presets())
    view["presets"].push_back(
        {{"name", name}, {"group", group}, {"title", title}, {"description", description}});
  return view;
}

Json list_view(const OddSnapshot& snapshot) {
  Json items = Json::array();
  Json modules = Json::object();
  for_each_spec(snapshot, [&](const Spec& spec) {
    if (spec.kind == SpecKind::module)
      modules[std::string(spec.ident)] = summary_of(snapshot, spec);
    if (spec.kind == SpecKind::module || spec.kind == SpecKind::pattern) return;
    Json& item = items.emplace_back();
    item["key"] = spec.key;
    item["name"] = name_in_documents(snapshot, spec);
    item["kind"] = kind_id(spec.kind);
    item["module"] = spec.module;
    item["summary"] = summary_of(snapshot, spec);
    const std::string_view standing = change_status(snapshot, spec.key);
    item["standing"] = standing;
    if (is_one_of("changed new", standing)) item["sharedIn"] = files_that_share(snapshot, spec.key);
  });
  Json view{{"modules", std::move(modules)}, {"types", split_whitespace(datatypes::type_names())}};
  view["items"] = std::move(items);
  return view;
}

Json changes_view(const Session& session) {
  const OddSnapshot& snapshot = session.snapshot();
  Json changes = Json::array();
  const compile::ResolvedOdd& schema = snapshot.schema.value();
  for (const xml::Node* node : schema.schema_spec_items) {
    if (node->local() == "moduleSpec") continue;
    const bool is_selection = node->local().ends_with("Ref");
    const std::string key = is_selection ? std::string(node->trimmed_attribute("key"))
                                         : fmt::format("{}{}", node->trimmed_attribute("prefix"),
                                                       node->trimmed_attribute("ident"));
    const Spec* spec = node->local() == "moduleRef" ? nullptr : schema.specs.find(key);
    if (spec == nullptr && node->local() != "moduleRef") spec = snapshot.original(key);
    Json phrases = Json::array();
    if (is_selection) {
      phrases.push_back(selection_phrase(*node));
    } else {
      add_phrases(*node, phrases);
    }

    changes.push_back({{"key", key},
                       {"kind", spec != nullptr                ? kind_id(spec->kind)
                                : node->local() == "moduleRef" ? "module"
                                                               : ""},
                       {"mode", is_selection ? "select" : node->attribute("mode").value_or("add")},
                       {"phrases", std::move(phrases)},
                       {"canRevert", !is_selection && snapshot.is_in_text(*node) &&
                                         snapshot.original(key) != nullptr},
                       {"place", place_view(to_place(node->location()), session)}});
  }
  return changes;
}

}  // namespace oddsmith::editor
