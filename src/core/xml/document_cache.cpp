#include "core/xml/document_cache.hpp"

#include "core/compact_syntax/parser.hpp"

namespace oddsmith::xml {
namespace {

bool has_literal_base(const Node& node) {
  for (const Node* each = &node; each != nullptr && each->source == node.source;
       each = each->parent) {
    if (each->attribute("xml:base") && !each->has_literal_value("xml:base")) return false;
  }
  return true;
}

std::vector<const Node*> children_of(const Node& node) {
  std::vector<const Node*> result;
  for (const Node& child : node.children()) result.push_back(&child);
  return result;
}

}  // namespace

std::string DocumentCache::uri_of(const Node& node, std::string_view attribute,
                                  std::string_view reference) {
  std::string uri = resolve_reference(node.base(), reference);
  if (arena_.has_external_declarations() &&
      !(node.has_literal_value(attribute) && has_literal_base(node))) {
    loader_.withhold(uri);
    withheld_.insert(uri);
  }
  return uri;
}

const Node& DocumentCache::open(const std::string& uri, SourceLocation at, FileKind kind) {
  if (const auto known = documents_.find(uri); known != documents_.end()) return *known->second;
  const auto guard = includes_.enter(uri, at);
  SourceText text = loader_.load({.uri = uri, .may_download = true, .kind = kind});
  const auto report = [this](const RecoverableError& recoverable, SourceLocation place) {
    diagnostics_.add({Code::xml_declaration, place, std::string(recoverable.message),
                      std::string(recoverable.hint)});
  };
  Node& document = may_be_grammar(kind) && compact_syntax::is_compact(text)
                       ? compact_syntax::parse(std::move(text), arena_)
                       : parse(std::move(text), arena_, loader_, should_skip_, report);
  expand_children(document, 0);
  documents_.emplace(uri, &document);
  return document;
}

bool DocumentCache::has_opened(const SourceText& text) const {
  return std::any_of(documents_.begin(), documents_.end(),
                     [&](const auto& each) { return each.second->source == &text; });
}

void DocumentCache::expand_children(Node& parent, std::size_t depth) {
  for (Node** link = &parent.first_child; *link != nullptr;) {
    Node& child = **link;
    if (!child.is_element() || !is_include(*child.name)) {
      if (child.is_element() && is_fallback(*child.name))
        diagnostics_.report(misplaced_fallback(), child.location());
      if (child.first_child != nullptr) expand_children(child, depth + 1);
      link = &child.next;
      continue;
    }
    for (const Node* node : expand_include(child, depth)) {
      *link = copy(*node, parent, depth, child.location());
      link = &(*link)->next;
    }
    *link = child.next;
  }
}

Node* DocumentCache::find_fallback(Node& include) {
  Node* fallback = nullptr;
  for (Node* child = include.first_child; child != nullptr; child = child->next) {
    const auto report = [&](const DiagnosticError& error) {
      diagnostics_.report(error, child->location());
    };
    if (child->is_element() && check_child_of_include(*child->name, fallback != nullptr, report))
      fallback = child;
  }
  return fallback;
}

DocumentCache::Nodes DocumentCache::expand_include(Node& include, std::size_t depth) {
  const auto report = [&](const DiagnosticError& error) {
    diagnostics_.report(error, include.value_location("href"));
  };
  Node* fallback = find_fallback(include);
  const auto inclusion = read_inclusion(include.attributes, report);
  if (!inclusion) return {};
  try {
    return load_included(include, *inclusion);
  } catch (const DiagnosticError& error) {
    if (error.code() == Code::limit) throw;
    if (fallback != nullptr && allows_fallback(error)) {
      expand_children(*fallback, depth);
      return children_of(*fallback);
    }
    report(error);
    return {};
  }
}

DocumentCache::Nodes DocumentCache::load_included(const Node& include, const Inclusion& inclusion) {
  const std::string uri = target_uri(inclusion, *include.source, [&](std::string_view href) {
    return uri_of(include, "href", href);
  });
  if (inclusion.kind == Inclusion::Kind::text) {
    const SourceText& saved = arena_.save(load_text(loader_, uri, inclusion.encoding));
    return {arena_.make(Node{.kind = Node::Kind::text, .source = &saved, .text = saved.bytes})};
  }
  if (inclusion.kind == Inclusion::Kind::document)
    return children_of(open(uri, include.location()));

  // The include's own document is still being expanded, so to open it would be a cycle.
  const Node& document =
      uri == include.source->uri ? include.document() : open(uri, include.location());
  Nodes nodes = select_included(inclusion, document, include.value_location("xpointer"));
  return nodes.front() == &document ? children_of(document) : nodes;
}

Node* DocumentCache::copy(const Node& node, Node& parent, std::size_t depth, SourceLocation at) {
  if (node.is_element() && is_include(*node.name)) {
    throw DiagnosticError(at, Code::cycle,
                          "this include selects a part of its own file that holds an include",
                          "move that part to a file of its own");
  }
  if (depth > limits::element_depth)
    throw DiagnosticError(at, Code::limit, "includes nest elements too deep");
  arena_.expansion().add(1, node.text.size(), at);
  Node* made = arena_.make(node);
  made->parent = &parent;
  made->next = nullptr;
  Node** link = &made->first_child;
  for (const Node& child : node.children()) {
    *link = copy(child, *made, depth + 1, at);
    link = &(*link)->next;
  }
  return made;
}

}  // namespace oddsmith::xml
