#include "output/manual/links.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "output/manual/addresses.hpp"
#include "output/manual/bibliography.hpp"
#include "output/manual/context.hpp"
#include "output/manual/labels.hpp"
#include "schema/model/attribution.hpp"

namespace oddsmith::manual {
namespace {

const xml::Node& chapter_of(const xml::Node& node) {
  const bool is_top = !node.parent->is_element() || is_text_structure(*node.parent);
  return is_top ? node : chapter_of(*node.parent);
}

/// Examples and specs are shown whole, so a pointer into one leads to its top.
const xml::Node& shown_whole(const xml::Node& node) {
  const xml::Node* whole = &node;
  for (const xml::Node* each = &node; each->is_element(); each = each->parent) {
    const bool is_spec = each->is_in(ns::tei) && each->local().ends_with("Spec") &&
                         each->local() != "schemaSpec" && each->local() != "constraintSpec";
    const bool is_prose =
        node.is_in(ns::tei) && is_one_of("p note figure table item bibl", node.local());
    if (each->is(ns::examples, "egXML") || (is_spec && !is_prose && !node.is_in(ns::examples)))
      whole = each;
  }
  return *whole;
}

LinkTarget to_entry(const Entry& entry) {
  ManualNode name = entry.mention();
  name.target = nullptr;
  return {{.kind = Kind::link, .target = entry.anchor}, {name}};
}

}  // namespace

const Links::Ids& Links::ids_in(const xml::Node& document) {
  const auto [entry, is_new] = ids_.try_emplace(&document);
  Ids& ids = entry->second;
  if (!is_new) return ids;
  xml::walk(document, [&](const xml::Node& node) {
    if (const auto id = node.trimmed_attribute("xml:id"); !id.empty()) {
      // An example may use the id of the section that it stands in.
      const xml::Node*& known = ids[id];
      if (known == nullptr || (known->is_in(ns::examples) && node.is_in(ns::tei))) known = &node;
    }
    return true;
  });
  return ids;
}

const xml::Node* Links::find(const xml::Node& pointer, std::string_view id) {
  const auto& sources = context_.sources;
  std::vector documents{&pointer.document()};
  // An id of the ODD that a source has too is chance.
  if (!contains(sources, documents.front())) documents.push_back(&context_.document);
  documents.insert(documents.end(), sources.begin(), sources.end());
  for (const xml::Node* document : documents) {
    const Ids& ids = ids_in(*document);
    if (const auto found = ids.find(id); found != ids.end()) return found->second;
  }
  return nullptr;
}

std::optional<ManualNode> Links::web_link(std::string_view uri) const {
  const auto url = absolute_url(uri);
  if (!url) return std::nullopt;
  return context_.build.leaf(Kind::web_link, *url);
}

/// The TEI Stylesheets give an entry the id "TEI.note", or the page "ref-note.html".
const Entry* Links::entry_at(std::string_view target) const {
  constexpr std::string_view page_start = "ref-";
  constexpr std::string_view page_end = ".html";
  if (target.starts_with('#') && target.substr(1).starts_with(stylesheets_id_prefix))
    return context_.spec_index.named(
        percent_decode(target.substr(1 + stylesheets_id_prefix.size())));
  if (!target.starts_with(page_start) || !target.ends_with(page_end)) return nullptr;
  target.remove_suffix(page_end.size());
  return context_.spec_index.named(percent_decode(target.substr(page_start.size())));
}

LinkTarget Links::follow(const xml::Node& pointer, std::string_view attribute,
                         std::string_view target) {
  const auto hash = target.find('#');
  if (scheme_of(target).empty() && hash != std::string_view::npos) {
    // Before the '#' may stand the name of a file that is included.
    const xml::Node* found = find(pointer, percent_decode(target.substr(hash + 1)));
    if (found != nullptr &&
        (hash == 0 || found->source->uri == resolve_uri(pointer.base(), target.substr(0, hash))))
      return to_node(*found);
  }
  if (const Entry* entry = entry_at(target)) return to_entry(*entry);
  const bool is_relative = scheme_of(target).empty() && hash != 0;
  if (const auto link = web_link(is_relative ? resolve_uri(pointer.base(), target) : target))
    return {*link, {context_.build.text(target)}};
  // A source's neighbours are not published with this manual, and an id alone has lost its '#'.
  if (const auto url = relative_url(target);
      url && !context_.is_inherited(pointer) && find(pointer, target) == nullptr)
    return {context_.build.leaf(Kind::web_link, *url), {context_.build.text(target)}};
  return broken_link(pointer, attribute, target);
}

LinkTarget Links::to_node(const xml::Node& node) {
  const xml::Node& shown = shown_whole(node);
  if (shown.is_in(ns::tei) && shown.local().ends_with("Spec")) {
    const std::string_view ident = shown.trimmed_attribute("ident");
    const SpecIndex& spec_index = context_.spec_index;
    const Entry* entry =
        shown.local() == "moduleSpec" ? spec_index.module(ident) : spec_index.named(ident);
    if (entry != nullptr && tag_of(entry->kind()) == shown.local()) return to_entry(*entry);
  }
  if (&shown.document() != &context_.document) return to_other_document(shown);
  return {{.kind = Kind::link, .target = context_.anchors.of(shown)}, label_of(shown)};
}

LinkTarget Links::to_other_document(const xml::Node& node) {
  const auto [entry, is_new] = online_editions_.try_emplace(&node.document());
  if (is_new) entry->second = read_attribution(node.document()).online_edition();
  const std::string_view chapter = chapter_of(node).trimmed_attribute("xml:id");
  if (entry->second.empty() || chapter.empty()) return {{Kind::span}, label_of(node)};
  return {
      context_.build.leaf(Kind::web_link, as_url(fmt::format("{}{}.html#{}", entry->second, chapter,
                                                             node.trimmed_attribute("xml:id")))),
      label_of(node)};
}

ManualNodes Links::label_of(const xml::Node& node) const {
  const NodeBuilder& build = context_.build;
  const std::string_view tag = node.local();
  const std::string_view number = context_.numbering.of(node);
  if ((tag == "figure" || tag == "table") && !number.empty())
    return {build.localized(tag == "table" ? &Phrases::table : &Phrases::figure),
            build.text(fmt::format("\u00A0{}", number))};
  if (const xml::Node* head = node.child(ns::tei, "head")) {
    return joined({number.empty() ? ManualNodes{} : ManualNodes{build.text(number)},
                   {build.node(Kind::emphasis, {build.text(plain_label(*head))})}},
                  "\u00A0");
  }
  if (tag == "note") return {build.localized(&Phrases::note)};
  std::string label = tag.starts_with("bibl") ? short_citation(node) : "";
  for (const auto* attribute : {"n", "ident"}) {
    if (label.empty()) label = node.trimmed_attribute(attribute);
  }
  if (!label.empty()) return {build.text(label)};
  if (tag == "egXML" || tag == "eg" || tag == "exemplum")
    return {build.localized(&Phrases::example)};
  if (tag == "figure" || tag == "table")
    return {build.localized(tag == "table" ? &Phrases::table : &Phrases::figure)};
  if (tag != "specGrp") label = truncated_label(node);
  return {label.empty() ? build.text(node.trimmed_attribute("xml:id"))
                        : build.node(Kind::emphasis, {build.text(label)})};
}

LinkTarget Links::broken_link(const xml::Node& pointer, std::string_view attribute,
                              std::string_view target) {
  LinkTarget nowhere{{Kind::span}, {context_.build.leaf(Kind::name, target)}};
  if (context_.diagnostics.is_external(pointer.location())) return nowhere;
  Message message{Code::dead_reference, pointer.value_location(attribute, target)};
  if (target.starts_with('#')) {
    StringViews ids;
    for (const auto& entry : ids_in(pointer.document())) ids.push_back(entry.first);
    std::sort(ids.begin(), ids.end());
    message.text = fmt::format("nothing has the xml:id '{}'", target.substr(1));
    message.hint = did_you_mean(target.substr(1), ids);
  } else if (!relative_url(target)) {
    message.text = fmt::format("'{}' is shown as text, and not as a link", target);
    message.hint = "a link must be relative, or to an http, https, ftp, mailto or doi address";
  } else {
    message.text = fmt::format("'{}' is no part of the manual, so it is shown as text", target);
    message.hint = suggest(target, fmt::format("#{}", target));
  }
  context_.diagnostics.add(message);
  return nowhere;
}

}  // namespace oddsmith::manual
