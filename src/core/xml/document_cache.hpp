#pragma once

#include <map>
#include <string>

#include "core/diagnostics/diagnostics.hpp"
#include "core/limits/expansion_stack.hpp"
#include "core/xml/parser.hpp"
#include "core/xml/xinclude.hpp"

/// This header loads documents as trees, and expands their XIncludes.
namespace oddsmith::xml {

/// Holds the documents of a run, each of which is parsed only once.
class DocumentCache {
 public:
  DocumentCache(Arena& arena, ResourceLoader& loader, Diagnostics& diagnostics)
      : arena_(arena), loader_(loader), diagnostics_(diagnostics) {}

  /// Applies to the documents that are opened from now on.
  void set_filter(SkipPredicate should_skip) { should_skip_ = std::move(should_skip); }

  /// Throws DiagnosticError if the document cannot be had. An include with an error is reported,
  /// and left out. A grammar in the compact syntax comes as the tree of its XML syntax.
  const Node& open(const std::string& uri, SourceLocation at = {}, FileKind kind = FileKind::any);

  /// Returns the URI of a reference that stands in an attribute of a node. Throws DiagnosticError
  /// as resolve_reference() does. If entities may have put the text of another file into the URI,
  /// it will not be downloaded.
  std::string uri_of(const Node& node, std::string_view attribute, std::string_view reference);

  /// Tells whether this URI must not go to any other loader either.
  bool withholds(const std::string& uri) const { return withheld_.contains(uri); }

  /// Tells whether a text was opened as a document, and is not an entity, say.
  bool has_opened(const SourceText& text) const;

  Arena& arena() { return arena_; }

 private:
  using Nodes = std::vector<const Node*>;

  void expand_children(Node& parent, std::size_t depth);
  Node* find_fallback(Node& include);
  Nodes expand_include(Node& include, std::size_t depth);
  Nodes load_included(const Node& include, const Inclusion& inclusion);
  Node* copy(const Node& node, Node& parent, std::size_t depth, SourceLocation at);

  Arena& arena_;
  ResourceLoader& loader_;
  Diagnostics& diagnostics_;
  SkipPredicate should_skip_;
  std::map<std::string, const Node*> documents_;
  std::set<std::string> withheld_;
  ExpansionStack includes_{"includes"};
};

}  // namespace oddsmith::xml
