#pragma once

#include <functional>

#include "odd/compile/source_cache.hpp"

/// This header has one version of the text of an ODD, together with what the compiler makes of it.
namespace oddsmith::patch {

/// An ODD may keep its schemaSpec, its specs or its prose in other files.
struct OddTexts {
  std::string main;
  std::map<std::string, std::string> included;  ///< The key is the path.

  /// The empty path stands for the main file. Throws DiagnosticError if there is no such file.
  std::string& of(const std::string& path);
  const std::string& of(const std::string& path) const;

  friend bool operator==(const OddTexts&, const OddTexts&) = default;
};

/// The texts of an ODD, and what the compiler makes of them as far as inheritance.
struct OddSnapshot {
  using MayEdit = std::function<bool(const std::string& path)>;

  /// `loader` gives the texts, the main one for `uri`. Of several schemaSpecs, `index` chooses.
  /// Each included file that `may_edit` accepts is added to the texts.
  OddSnapshot(OddTexts given, const std::string& uri, xml::ResourceLoader& loader,
              std::size_t index, const std::string& default_source,
              std::shared_ptr<compile::SourceCache> sources_kept, const MayEdit& may_edit = {});

  /// Returns whether it stands in one of the texts, and not in a source or an entity.
  bool is_in_text(const xml::Node& node) const;

  /// Returns the path of the included file that a node stands in, or "" for the main one.
  std::string file_of(const xml::Node& node) const {
    return node.source == document->source ? "" : node.source->uri;
  }

  /// Returns whether another schema may use it too. That is so if it stands in another file than
  /// the schemaSpec, or outside the schemaSpec in a document that has several.
  bool may_be_shared(const xml::Node& node) const;

  /// Returns a spec as a source has it, whether it is selected or not, or null if no source has it.
  const Spec* original(std::string_view key) const;
  /// Returns a spec from the schema, or else from a source. Throws DiagnosticError if there is
  /// none.
  const Spec& require_spec_or_original(std::string_view key) const;
  /// Throws DiagnosticError unless it is in the schema.
  const Spec& require_spec(std::string_view key) const;

  /// Returns the specs of that key in the text, in the order in which they apply.
  std::vector<const xml::Node*> own_declarations(std::string_view key) const;

  OddTexts texts;
  std::shared_ptr<compile::SourceCache> source_cache;
  xml::Arena arena;
  Diagnostics diagnostics;
  const xml::Node* document = nullptr;
  /// These are the files of `texts` that the ODD includes at present.
  std::vector<const SourceText*> included_sources;
  std::string spec;  ///< This is the ident of the schemaSpec, unless that is the first.
  std::optional<compile::ResolvedOdd> schema;
  std::vector<const SpecSet*> sources;
};

using Compiler = std::function<std::shared_ptr<const OddSnapshot>(OddTexts)>;

/// Throws the error for an edit that cannot be made.
[[noreturn]] void reject_edit(const std::string& message, std::string hint = {});

}  // namespace oddsmith::patch
