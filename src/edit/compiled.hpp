#pragma once

#include <functional>

#include "compile/stock.hpp"

/// Changes to an ODD, each a small patch to its text.
namespace oddsmith::edit {

/// A text, and what the compiler makes of it as far as inheritance.
struct Compiled {
  /// `loader` gives the text for `address`. Of several schemaSpecs, `index` chooses.
  Compiled(std::string given, const std::string& address, xml::Loader& loader, std::size_t index,
           const std::string& default_source, std::shared_ptr<compile::Stock> sources_kept);

  /// Whether it stands in the text itself, and not in a source, an include or an entity.
  bool is_own(const xml::Node& node) const;

  /// As a source has it, whether it is selected or not; null if none has.
  const Spec* original(std::string_view key) const;
  /// From the schema, or else from a source. Throws Failure if there is none.
  const Spec& any(std::string_view key) const;
  /// Throws Failure unless it is in the schema.
  const Spec& present(std::string_view key) const;

  /// The specs of that key in the text, in the order in which they apply.
  std::vector<const xml::Node*> own_declarations(std::string_view key) const;

  std::string text;
  std::shared_ptr<compile::Stock> stock;
  xml::Store store;
  Diagnostics diagnostics;
  const xml::Node* document = nullptr;
  std::string spec;  ///< The ident of the schemaSpec, unless that is the first.
  std::optional<Schema> schema;
  std::vector<const Vocabulary*> sources;
};

using Compiler = std::function<std::shared_ptr<const Compiled>(std::string text)>;

/// An edit that cannot be made.
[[noreturn]] void refuse(const std::string& message, std::string hint = {});

}  // namespace oddsmith::edit
