#pragma once

#include <map>

#include "output/manual/content_model_view.hpp"
#include "output/manual/images.hpp"
#include "output/manual/links.hpp"
#include "output/manual/numbering.hpp"
#include "output/manual/options.hpp"
#include "output/manual/spec_index.hpp"

/// This header holds the state that is shared while a manual is built.
namespace oddsmith::manual {

struct ManualContext {
  ManualContext(const CompiledOdd& compiled, xml::Arena& arena, xml::ResourceLoader& loader,
                const WeaveOptions& given, Diagnostics& reported);
  ManualContext(const ManualContext&) = delete;
  ManualContext& operator=(const ManualContext&) = delete;

  const CompiledOdd& schema;
  const xml::Node& document;
  std::vector<const xml::Node*> sources = schema.source_documents();
  const WeaveOptions& options;
  Diagnostics& diagnostics;
  NodeBuilder build;
  Anchors anchors{build};
  Anchor* home = anchors.named("index");
  SpecIndex spec_index{schema, build, anchors};
  Numbering numbering{document};
  Links links{*this};
  ContentModelViewBuilder models{schema, spec_index, build};
  Images images;
  std::map<std::string_view, Anchor*> chapter_anchors;
  /// These are the cautions of the inherited examples that have been validated.
  std::unordered_map<const xml::Node*, std::string_view> cautions;
  bool has_right_to_left_text = false;

  /// Returns whether a node comes from a source, and not from the project.
  bool is_inherited(const xml::Node& node) const { return contains(sources, &node.document()); }

  /// Returns the languages that are wanted for descriptions.
  const StringViews& languages() const {
    return options.languages.empty() ? schema.settings.documentation_languages : options.languages;
  }

  /// Returns the language of the prose at a node, which may be inherited or be that of the schema.
  std::string_view language_of(const xml::Node& node) const;

  /// Returns the anchor of a chapter of the reference.
  Anchor* chapter(std::string_view id);
  Anchor* index_row(const SpecIndex::AttributeIndexEntry& row);
};

/// This says where a piece of prose stands.
struct ProseContext {
  std::string_view language;      ///< It is empty for the language of the headings.
  const Spec* subject = nullptr;  ///< This is the spec that the prose describes.
  /// The prose is repeated from elsewhere, and leaves its notes and anchors there.
  bool is_quoted = false;
  bool is_in_link = false;
  bool is_in_note = false;
  bool is_in_quotes = false;
};

}  // namespace oddsmith::manual
