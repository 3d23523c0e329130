#include "schema/schematron/schema_index.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::schematron {

bool is_schematron(const xml::Node& node) {
  return node.is_in(ns::schematron) || node.is_in(ns::old_schematron);
}

const xml::Node& SchemaIndex::target_of(const xml::Node& reference) {
  const std::string_view href = reference.trimmed_attribute("href");
  const auto hash = std::min(href.find('#'), href.size());
  const SourceLocation at = reference.value_location("href");
  const auto kind = reference.is_in(ns::rng) ? xml::FileKind::grammar : xml::FileKind::any;
  const xml::Node* found = nullptr;
  try {
    const xml::Node& document =
        hash == 0
            ? reference.document()
            : documents_.open(documents_.uri_of(reference, "href", href.substr(0, hash)), at, kind);
    if (hash == href.size()) return *document.elements().begin();
    xml::walk(document, [&](const xml::Node& node) {
      if (found == nullptr && node.trimmed_attribute("id") == href.substr(hash + 1)) found = &node;
      return found == nullptr;
    });
  } catch (const DiagnosticError& error) {
    if (!error.diagnostic().place.file.empty()) throw;
    throw DiagnosticError(error.message_at(at));
  }
  if (found == nullptr)
    throw DiagnosticError(at, Code::bad_include, fmt::format("'{}' selects nothing", href));
  return *found;
}

Nodes SchemaIndex::children_of(const xml::Node& parent) {
  Nodes all;
  for (const xml::Node& child : parent.elements())
    all.push_back(is_schematron(child) && child.local() == "include" ? &target_of(child) : &child);
  return all;
}

const xml::Node* SchemaIndex::find(std::string_view name, std::string_view id) const {
  const auto found = by_id_.find({name, id});
  return found == by_id_.end() ? nullptr : found->second;
}

void SchemaIndex::index_ids(const xml::Node& node) {
  if (node.attribute("id"))
    by_id_.emplace(std::pair(node.local(), node.trimmed_attribute("id")), &node);
  if (node.local() == "ns")
    namespaces.emplace(node.trimmed_attribute("prefix"), node.trimmed_attribute("uri"));
  if (!is_one_of(vocabulary, node.local())) unknown_elements.push_back(&node);
  for (const xml::Node* child : children_of(node)) {
    if (!is_schematron(*child) && is_one_of("pattern rule", node.local()) &&
        is_one_of("rule let assert report", child->local()))
      unknown_elements.push_back(child);
    if (is_schematron(*child) && seen_.insert(child).second) index_ids(*child);
  }
}

void SchemaIndex::gather(const xml::Node& node) {
  if (!seen_.insert(&node).second) return;
  const std::string_view name = node.local();
  if (node.is(ns::xslt, "key")) keys.push_back(&node);
  if (node.is(ns::xslt, "variable") || node.is(ns::xslt, "param")) lets.push_back(&node);
  if (node.is(ns::xslt, "include") || node.is(ns::xslt, "import")) gather(target_of(node));
  if (node.is_in(ns::rng) || (node.is_in(ns::xslt) && is_one_of("stylesheet transform", name)) ||
      (is_schematron(node) && name == "schema")) {
    if (node.is_in(ns::rng) && node.attribute("href")) gather(target_of(node));
    for (const xml::Node* child : children_of(node)) gather(*child);
  } else if (is_schematron(node)) {
    index_ids(node);
    if (is_one_of("pattern rule", name)) patterns.push_back(&node);
    if (name == "let") lets.push_back(&node);
    if (name == "phase") phases.push_back(&node);
    if (name == "extends" && node.attribute("href")) gather(target_of(node));
  }
}

}  // namespace oddsmith::schematron
