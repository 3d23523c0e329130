#include "schema/schematron/schema_index.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/schematron/vocabulary.hpp"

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
  const std::string_view kind = node.local() == "group" ? "pattern" : node.local();
  if (node.attribute("id")) by_id_.emplace(std::pair(kind, node.trimmed_attribute("id")), &node);
  if (kind == "ns")
    schema_.namespaces.emplace(node.trimmed_attribute("prefix"), node.trimmed_attribute("uri"));
  const Nodes children = children_of(node);
  check_vocabulary(node, children, schema_);
  for (const xml::Node* child : children) {
    // These are global wherever they stand.
    if (child->is(ns::xslt, "function") || child->is(ns::xslt, "key")) gather(*child);
    if (is_schematron(*child) && seen_.insert(child).second) index_ids(*child);
  }
}

void SchemaIndex::gather_xslt(const xml::Node& node) {
  const std::string_view name = node.local();
  if (name == "key") keys.push_back(&node);
  if (name == "function") functions.push_back(&node);
  if (name == "decimal-format") decimal_formats.push_back(&node);
  if (is_one_of("variable param", name)) lets.push_back(&node);
  if (is_one_of("include import", name)) gather(target_of(node));
  if (!is_one_of("stylesheet transform", name)) return;
  for (const xml::Node& child : node.elements()) gather(child);
}

void SchemaIndex::gather(const xml::Node& node) {
  if (!seen_.insert(&node).second) return;
  const std::string_view name = node.local();
  if (node.is_in(ns::xslt)) {
    gather_xslt(node);
  } else if (node.is_in(ns::rng) || (is_schematron(node) && is_one_of("schema library", name))) {
    if (node.is_in(ns::rng) && node.attribute("href")) gather(target_of(node));
    const Nodes children = children_of(node);
    if (is_schematron(node)) check_vocabulary(node, children, schema_);
    for (const xml::Node* child : children) gather(*child);
  } else if (is_schematron(node)) {
    index_ids(node);
    if (is_one_of("pattern group rule", name)) patterns.push_back(&node);
    if (is_one_of("let param", name)) lets.push_back(&node);
    if (name == "phase") phases.push_back(&node);
    if (name == "extends" && node.attribute("href")) gather(target_of(node));
  }
}

}  // namespace oddsmith::schematron
