#include "app/editor/findings.hpp"

#include <nlohmann/json.hpp>
#include <set>

#include "analysis/ide/text_document.hpp"
#include "core/base/uri.hpp"
#include "odd/patch/queries.hpp"

namespace oddsmith::editor {
namespace {

/// It is either edits of the text, or an action of the editor.
struct OfferedFix {
  std::string title;
  std::vector<TextEdit> edits;
  std::map<std::string, std::string, std::less<>> action;
};

/// Returns the name of a file as OddTexts::of() takes it, or nothing if it cannot be edited.
std::optional<std::string> editable_file(const Session& session, const std::string& path) {
  if (path == resolve_uri("", session.path())) return "";
  if (session.snapshot().texts.included.contains(path)) return path;
  return std::nullopt;
}

class FixFinder {
 public:
  explicit FixFinder(const Session& session) : session_(session), snapshot_(session.snapshot()) {
    if (!snapshot_.schema) return;
    const auto add = [&](const xml::Node& node) {
      if (snapshot_.is_in_text(node)) elements_[{snapshot_.file_of(node), node.offset}] = &node;
      if (node.local() == "ref") referenced_.insert(node.trimmed_attribute("name"));
      referenced_.insert({node.trimmed_attribute("key"), node.trimmed_attribute("class")});
      return true;
    };
    xml::walk(*snapshot_.document, add);
    for (const xml::Node* item : snapshot_.schema->schema_spec_items) {
      add(*item);
      xml::walk(*item, add);
    }
  }

  std::vector<OfferedFix> fixes_for(const Diagnostic& diagnostic) {
    std::vector<OfferedFix> fixes;
    for (const auto& [title, edits] : diagnostic.fixes) {
      const auto is_editable = [&](const TextEdit& each) {
        return editable_file(session_, each.range.file).has_value();
      };
      if (!edits.empty() && std::all_of(edits.begin(), edits.end(), is_editable))
        fixes.push_back({title, edits});
    }
    if (const xml::Node* element = element_at(diagnostic.place))
      add_actions(diagnostic, *element, fixes);
    if (const Spec* lost = has_code(diagnostic, Code::required_element_dropped)
                               ? spec_named_by_related(diagnostic)
                               : nullptr)
      fixes.push_back({fmt::format("Add <{}> to the schema", lost->ident),
                       {},
                       {{"action", "select"}, {"key", std::string(lost->key)}}});
    return fixes;
  }

  /// Returns the spec in which a place lies, or null.
  const Spec* spec_at(const Place& place) {
    for (const xml::Node* node = element_at(place); node != nullptr && node->is_element();
         node = node->parent) {
      const std::string key =
          fmt::format("{}{}", node->trimmed_attribute("prefix"), node->trimmed_attribute("ident"));
      if (is_one_of("elementSpec classSpec macroSpec dataSpec", node->local()))
        return snapshot_.schema.value().specs.find(key);
    }
    return nullptr;
  }

 private:
  std::size_t offset_of(const std::string& file, const Place& place) {
    return texts_.try_emplace(file, file, snapshot_.texts.of(file))
        .first->second.range_of(place)
        .start;
  }

  /// Returns the element in whose start tag a place lies, or null.
  const xml::Node* element_at(const Place& place) {
    const auto file = place.line == 0 ? std::nullopt : editable_file(session_, place.file);
    if (!file) return nullptr;
    const auto next = elements_.upper_bound({*file, offset_of(*file, place)});
    return next == elements_.begin() || std::prev(next)->first.first != *file
               ? nullptr
               : std::prev(next)->second;
  }

  /// The related place is the reference in a content model.
  const Spec* spec_named_by_related(const Diagnostic& diagnostic) const {
    if (!snapshot_.schema || diagnostic.related.empty()) return nullptr;
    const Place& wanted = diagnostic.related.front().place;
    const Spec* found = nullptr;
    for (const Spec& spec : snapshot_.schema->specs) {
      // The schema has lost the reference, but its source has it still.
      const Spec* original = snapshot_.original(spec.key);
      if (original == nullptr || !original->content) continue;
      for_each_pattern(*original->content, [&](const Pattern& each) {
        const auto* reference = each.as<term::Reference>();
        if (reference == nullptr || each.origin == nullptr ||
            snapshot_.schema->specs.find(reference->key) != nullptr)
          return;
        const Place place = to_place(each.origin->location());
        if (place.file == wanted.file && place.line == wanted.line && place.column <= wanted.column)
          found = snapshot_.original(reference->key);
      });
    }
    return found;
  }

  /// Such an attDef finds nothing to replace or to change, and so declares a new attribute.
  static bool adds_attribute(const xml::Node& element) {
    const std::string_view mode = element.trimmed_attribute("mode");
    return element.local() == "attDef" &&
           (mode == "replace" || (mode == "change" && element.attribute("ns")));
  }

  /// Returns whether no schema and no manual would miss the element that a finding is about.
  bool is_needless(const Diagnostic& diagnostic, const xml::Node& element) {
    if (snapshot_.may_be_shared(element)) return false;
    if (has_code(diagnostic, Code::nothing_to_alter)) return !adds_attribute(element);
    if (has_code(diagnostic, Code::unused_spec))
      return !referenced_.contains(element.trimmed_attribute("ident"));
    const bool is_about_whole =
        offset_of(snapshot_.file_of(element), diagnostic.place) <= element.offset + 1;
    // Prose may be wanted in another language, and a list of values may hold for other elements.
    return has_code(diagnostic, Code::no_effect) && is_about_whole &&
           !is_one_of("desc gloss remarks valList", element.local());
  }

  void add_actions(const Diagnostic& diagnostic, const xml::Node& element,
                   std::vector<OfferedFix>& fixes) {
    const std::string file = snapshot_.file_of(element);
    const auto offer = [&](std::string title, const char* action, const char* value) {
      fixes.push_back({std::move(title),
                       {},
                       {{"action", action},
                        {"path", file},
                        {"index", std::to_string(element.offset)},
                        {"value", value}}});
    };
    if (has_code(diagnostic, Code::nothing_to_alter) && adds_attribute(element))
      offer("Say that the attribute is new", "set-mode", "add");
    if (is_needless(diagnostic, element))
      offer(fmt::format("Remove this <{}>", element.local()), "remove-element", "");
    if (has_code(diagnostic, Code::added_again) || has_code(diagnostic, Code::memberships_lost)) {
      offer("Keep what the source has too", "set-mode", "change");
      offer("Replace what the source has", "set-mode", "replace");
    }
    const std::string own_namespace = patch::namespace_for_new(snapshot_.schema.value());
    if (const Spec* spec = spec_at(diagnostic.place);
        spec != nullptr && has_code(diagnostic, Code::tei_namespace) && own_namespace != ns::tei)
      fixes.push_back(
          {"Move it to " + own_namespace,
           {},
           {{"action", "namespace"}, {"key", std::string(spec->key)}, {"value", own_namespace}}});
  }

  const Session& session_;
  const patch::OddSnapshot& snapshot_;
  std::map<std::pair<std::string, std::size_t>, const xml::Node*> elements_;
  std::map<std::string, ide::TextDocument> texts_;
  std::set<std::string_view> referenced_;  ///< The ODD has a reference to each of these names.
};

commands::CheckResult check_unsaved(Session& session) {
  OverlayHost host = session.host_with_unsaved_text();
  return commands::check(session.request(), host);
}

Json diagnostics_with_fixes(const std::vector<Diagnostic>& diagnostics, const Session& session) {
  Json all = Json::array();
  if (diagnostics.empty()) return all;
  FixFinder finder(session);
  for (const Diagnostic& each : diagnostics) {
    Json& view = all.emplace_back(diagnostic_view(each, place_view(each.place, session)));
    view["basis"] = {{"revision", std::to_string(session.revision())},
                     {"diagnostic", std::to_string(all.size() - 1)}};
    view["fixes"] = Json::array();
    for (const OfferedFix& fix : finder.fixes_for(each)) view["fixes"].push_back(fix.title);
    if (const Spec* spec = finder.spec_at(each.place))
      view["subject"] = {{"key", spec->key}, {"kind", kind_id(spec->kind)}};
  }
  return all;
}

}  // namespace

Json report_lines_view(const std::vector<commands::ReportLine>& lines, const Session& session) {
  Json all = Json::array();
  for (const auto& [text, place, depth, hint] : lines)
    all.push_back(
        {{"text", text}, {"depth", depth}, {"hint", hint}, {"place", place_view(place, session)}});
  return all;
}

Json findings_view(Session& session) {
  const commands::CheckResult result = check_unsaved(session);
  const auto& conformance = result.conformance;
  return {{"standing", conformance ? name_for(lint::conformance_names, *conformance) : ""},
          {"meaning", conformance ? commands::describe_conformance(*conformance, result.sources)
                                  : "The ODD has errors."},
          {"diagnostics", diagnostics_with_fixes(result.diagnostics, session)},
          {"additions", report_lines_view(result.additions, session)},
          {"renames", report_lines_view(result.renames, session)},
          {"excesses", report_lines_view(result.violations, session)},
          {"doubts", report_lines_view(result.possible_violations, session)}};
}

void apply_fix(Session& session, std::size_t diagnostic, std::size_t fix) {
  const std::vector<Diagnostic> diagnostics = check_unsaved(session).diagnostics;
  const std::vector<OfferedFix> fixes = diagnostic < diagnostics.size()
                                            ? FixFinder(session).fixes_for(diagnostics[diagnostic])
                                            : std::vector<OfferedFix>();
  if (fix >= fixes.size()) patch::reject_edit("there is no such fix");
  if (fixes[fix].edits.empty()) return session.apply(patch::Edit(fixes[fix].action));
  patch::OddTexts texts = session.snapshot().texts;
  // From the last to the first, no edit moves the place of another.
  std::for_each(fixes[fix].edits.rbegin(), fixes[fix].edits.rend(), [&](const TextEdit& edit) {
    std::string& text = texts.of(editable_file(session, edit.range.file).value());
    const ide::Range range = ide::TextDocument("", text).range_of(edit.range);
    text.replace(range.start, range.size(), edit.new_text);
  });
  session.set_texts(std::move(texts));
}

}  // namespace oddsmith::editor
