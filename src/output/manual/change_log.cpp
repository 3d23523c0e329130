#include "output/manual/change_log.hpp"

#include "core/base/uri.hpp"
#include "output/manual/labels.hpp"
#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

/// A pointer is shown as the name that it leads to, or else as it is, without its '#'.
std::string people_behind(ManualContext& context, const xml::Node& change) {
  const std::string_view who = change.trimmed_attribute("who");
  if (!who.starts_with('#')) return normalize_space(who);
  std::vector<std::string> names;
  for (std::string_view id : split_whitespace(who)) {
    if (id.starts_with('#')) id.remove_prefix(1);
    const xml::Node* person = context.links.find(change, percent_decode(id));
    if (person != nullptr && context.is_inherited(*person)) person = nullptr;
    for (const char* tag : {"persName", "name", "orgName"}) {
      if (person != nullptr && person->child(ns::tei, tag) != nullptr)
        person = person->child(ns::tei, tag);
    }
    const bool has_parts = person != nullptr && person->child(ns::tei, "surname") != nullptr;
    std::string name = person == nullptr ? "" : truncated_label(*person);
    if (has_parts) name = plain_text(name_in(context, *person, {.is_quoted = true}));
    names.push_back(name.empty() ? std::string(id) : name);
  }
  const bool has_commas =
      std::any_of(names.begin(), names.end(), [](auto& each) { return contains(each, ','); });
  return join(names, has_commas ? "; " : ", ");
}

void add_change(ManualContext& context, const xml::Node& change, const ProseContext& scope,
                ManualNodes& fields) {
  const NodeBuilder& build = context.build;
  std::vector<ManualNodes> labels;
  for (const auto text : {change.trimmed_attribute("n"), build.save(range_in_attributes(change))}) {
    if (!text.empty()) labels.push_back({{.text = text}});
  }
  ManualNodes about = content_of(context, change, scope);
  if (const std::string people = people_behind(context, change); !people.empty())
    about = joined({about, {build.text('(' + people + ')')}}, " ");
  build.add_field(fields, labels.empty() ? ManualNodes{{.text = "–"}} : joined(labels, ", "),
                  about);
}

/// Returns null unless there is one, and it says something.
const xml::Node* revision_description(const ManualContext& context) {
  const xml::Node* header = (*context.document.elements().begin()).child(ns::tei, "teiHeader");
  const xml::Node* found = header == nullptr ? nullptr : header->child(ns::tei, "revisionDesc");
  return found == nullptr || trim(found->string_value()).empty() ? nullptr : found;
}

}  // namespace

bool has_change_log(const ManualContext& context) {
  return revision_description(context) != nullptr;
}

ManualNodes change_log(ManualContext& context) {
  const xml::Node* revisions = revision_description(context);
  if (revisions == nullptr) return {};
  const ProseContext scope{context.language_of(*revisions)};
  ManualNodes lists;
  ManualNodes fields;
  xml::walk(*revisions, [&](const xml::Node& node) {
    if (node.is(ns::tei, "change")) add_change(context, node, scope, fields);
    if (node.is(ns::tei, "list")) append(lists, convert(context, node, scope));
    return node.is(ns::tei, "listChange");
  });
  return in_language(context, joined({context.build.unless_empty(Kind::fields, fields), lists}, ""),
                     scope.language, {});
}

}  // namespace oddsmith::manual
