#include "legacy/classic/fragments.hpp"

#include <fmt/core.h>

#include "core/diagnostics/error.hpp"
#include "core/limits/expansion_stack.hpp"

namespace oddsmith::classic {
namespace {

std::string label_of(const Fragment& fragment) {
  const std::string_view id = fragment.node->trimmed_attribute("id");
  return id.empty() ? fmt::format("the one on line {}", to_place(fragment.node->at).line)
                    : std::string(id);
}

void check_embeddings(const Fragment& first, SourceLocation at, ExpansionStack& expansions,
                      std::set<const Fragment*>& checked) {
  if (checked.contains(&first)) return;
  const auto step = expansions.enter(label_of(first), at);
  for (const Fragment* part : with_continuations(first)) {
    for (const Entry& entry : part->entries) {
      if (entry.fragment != nullptr)
        check_embeddings(*entry.fragment, entry.node->at, expansions, checked);
    }
  }
  checked.insert(&first);
}

std::string_view crystal_tag_for(const xml::ElementValue& declaration) {
  if (declaration.name == "tagDecl") return "tagDoc";
  return declaration.name == "claDecl" ? "classDoc" : "entDoc";
}

}  // namespace

std::vector<const Fragment*> with_continuations(const Fragment& first) {
  std::vector<const Fragment*> result;
  for (std::vector<const Fragment*> pending{&first}; !pending.empty();) {
    const Fragment* next = result.emplace_back(pending.back());
    pending.pop_back();
    pending.insert(pending.end(), next->continuations.rbegin(), next->continuations.rend());
  }
  return result;
}

Fragments::Fragments(const xml::ElementValue& root, const Crystals& crystals,
                     Diagnostics& diagnostics)
    : crystals_(crystals), diagnostics_(diagnostics) {
  collect(root, {});
  for (Fragment& fragment : all_) {
    const std::string_view id = fragment.node->trimmed_attribute("contin");
    Fragment* earlier = id.empty() ? nullptr : follow(*fragment.node, id);
    if (earlier == nullptr) continue;
    fragment.continued = earlier;
    earlier->continuations.push_back(&fragment);
    if (fragment.node->trimmed_attribute("n").empty()) fragment.title = earlier->title;
  }
  for (Fragment& fragment : all_) {
    for (const xml::ElementValue& child : fragment.node->children) add_entry(fragment, child);
  }
  check_cycles();
}

void Fragments::collect(const xml::ElementValue& node, const xml::ElementValue& section) {
  if (node.name == "dtdFrag") {
    const std::string title =
        normalize_space(node.trimmed_attribute("n").empty() ? section.text_of("head")
                                                            : node.trimmed_attribute("n"));
    by_node_[&node] =
        &all_.emplace_back(Fragment{&node, std::string(section.trimmed_attribute("n")), title});
  }
  for (const xml::ElementValue& child : node.children)
    collect(child, is_division(node) && node.child("head") != nullptr ? node : section);
}

Fragment* Fragments::follow(const xml::ElementValue& pointer, std::string_view id) {
  if (const auto found = by_node_.find(crystals_.with_id(id)); found != by_node_.end())
    return found->second;
  diagnostics_.add(Severity::error, crystals_.unresolved_reference(pointer, "dtdFrag", id));
  return nullptr;
}

void Fragments::add_entry(Fragment& fragment, const xml::ElementValue& node) {
  if (node.name == "commDecl") fragment.entries.push_back({Entry::Kind::comment, &node});
  if (node.name == "peRef") fragment.entries.push_back({Entry::Kind::reference, &node});
  if (is_one_of("tagDecl claDecl entDecl", node.name)) add_declaration(fragment, node);
  if (node.name != "dtdRef") return;
  Fragment* target = follow(
      node,
      node.trimmed_attribute(node.trimmed_attribute("target").empty() ? "dtdFrag" : "target"));
  if (target == nullptr) return;
  if (target->continued != nullptr) {
    diagnostics_.add(Severity::error,
                     {Code::wrong_kind, node.at,
                      fmt::format("'{}' continues '{}', and is written with that",
                                  label_of(*target), label_of(*target->continued)),
                      "refer to the first fragment of the series", target->node->at, "it is here"});
    return;
  }
  target->is_embedded = true;
  fragment.entries.push_back({Entry::Kind::fragment, &node, nullptr, target});
}

void Fragments::add_declaration(Fragment& fragment, const xml::ElementValue& node) {
  const std::string_view tag = crystal_tag_for(node);
  const Crystal* crystal = crystals_.find(tag, node.trimmed_attribute(tag));
  if (crystal == nullptr) {
    diagnostics_.add(Severity::error,
                     crystals_.unresolved_reference(node, tag, node.trimmed_attribute(tag)));
    return;
  }
  Entry::Kind kind = crystal->is_element() ? Entry::Kind::element : Entry::Kind::entity;
  if (crystal->is_class()) {
    const std::string_view type = node.trimmed_attribute("type");
    const std::string_view own = crystal->node->trimmed_attribute("type");
    if (type.empty()) {
      diagnostics_.add({Code::missing_attribute, node.at, "this <claDecl> has no type",
                        "it is 'model' or 'atts'"});
      return;
    }
    kind = type == "atts" ? Entry::Kind::attribute_class : Entry::Kind::model_class;
    if (!own.empty() && own != "both" && own != type)
      diagnostics_.add(
          {Code::wrong_kind, node.at,
           fmt::format("this declares '{}' with the type '{}', but the class has the type '{}'",
                       crystal->name, type, own),
           "change one of them; a class that serves in models and gives attributes has the type "
           "'both'",
           crystal->node->at, "the class is here"});
  }
  declared_.emplace(crystal, kind);
  fragment.entries.push_back({kind, &node, crystal});
}

void Fragments::check_cycles() const {
  std::set<const Fragment*> in_series;
  for (const Fragment& fragment : all_) {
    if (fragment.continued != nullptr) continue;
    for (const Fragment* part : with_continuations(fragment)) in_series.insert(part);
  }
  for (const Fragment& fragment : all_) {
    if (in_series.contains(&fragment)) continue;
    std::vector<std::string> chain;
    for (const Fragment* next = &fragment; in_series.insert(next).second; next = next->continued)
      chain.push_back(label_of(*next));
    throw DiagnosticError(fragment.node->at, Code::cycle,
                          "these fragments continue one another: " + join(chain, ", "),
                          "the first of a series has no 'contin'");
  }
  ExpansionStack expansions("fragments", limits::reference_depth);
  std::set<const Fragment*> checked;
  for (const Fragment& fragment : all_) {
    if (fragment.continued == nullptr)
      check_embeddings(fragment, fragment.node->at, expansions, checked);
  }
}

}  // namespace oddsmith::classic
