#pragma once

#include <functional>

#include "odd/compile/source_cache.hpp"

/// This header has one version of the text of an ODD, together with what the compiler makes of it.
namespace oddsmith::patch {

/// A text, and what the compiler makes of it as far as inheritance.
struct OddSnapshot {
  /// `loader` gives the text for `uri`. Of several schemaSpecs, `index` chooses.
  OddSnapshot(std::string given, const std::string& uri, xml::ResourceLoader& loader,
              std::size_t index, const std::string& default_source,
              std::shared_ptr<compile::SourceCache> sources_kept);

  /// Returns whether it stands in the text itself, and not in a source, an include or an entity.
  bool is_in_text(const xml::Node& node) const;

  /// Returns a spec as a source has it, whether it is selected or not, or null if no source has it.
  const Spec* original(std::string_view key) const;
  /// Returns a spec from the schema, or else from a source. Throws DiagnosticError if there is
  /// none.
  const Spec& require_spec_or_original(std::string_view key) const;
  /// Throws DiagnosticError unless it is in the schema.
  const Spec& require_spec(std::string_view key) const;

  /// Returns the specs of that key in the text, in the order in which they apply.
  std::vector<const xml::Node*> own_declarations(std::string_view key) const;

  std::string text;
  std::shared_ptr<compile::SourceCache> source_cache;
  xml::Arena arena;
  Diagnostics diagnostics;
  const xml::Node* document = nullptr;
  std::string spec;  ///< This is the ident of the schemaSpec, unless that is the first.
  std::optional<compile::ResolvedOdd> schema;
  std::vector<const SpecSet*> sources;
};

using Compiler = std::function<std::shared_ptr<const OddSnapshot>(std::string text)>;

/// Throws the error for an edit that cannot be made.
[[noreturn]] void reject_edit(const std::string& message, std::string hint = {});

}  // namespace oddsmith::patch
