#pragma once

#include <memory>

#include "odd/compile/compile.hpp"
#include "schema/dtd/dtd.hpp"
#include "schema/grammar/grammar.hpp"

/// This header has a schema of any language, in the form that validation and comparison need.
namespace oddsmith::validation {

/// A schema that is ready to validate against. It is immutable, so threads can share it.
class LoadedSchema {
 public:
  /// Reads an ODD or a RELAX NG grammar. Returns null, after errors, if it is faulty. Throws
  /// DiagnosticError if the file cannot be had.
  static std::unique_ptr<LoadedSchema> from_xml(const std::string& uri,
                                                const compile::Options& options,
                                                xml::ResourceLoader& loader,
                                                Diagnostics& diagnostics);

  /// It keeps the texts that it reads in the arena, and returns nothing after an error.
  using ReadDtd = std::function<std::optional<dtd::Dtd>(xml::Arena&)>;
  static std::unique_ptr<LoadedSchema> from_dtd(const ReadDtd& read);

  const grammar::Grammar& grammar() const { return *grammar_; }

  /// Returns null unless the schema is an ODD of P5.
  const CompiledOdd* odd() const { return odd_ ? &*odd_ : nullptr; }

  const RngGrammar& rng_grammar() const { return odd_ ? odd_->rng_grammar : rng_grammar_; }
  /// Returns whether a text was read for this schema.
  bool has_text(const SourceText& text) const;
  /// Returns the element that its constraints are in, or null for a DTD.
  const xml::Node* schematron() const { return odd_ ? odd_->schematron : grammar_root_; }

  /// Returns whether it is a DTD that no DOCTYPE gives a root, so that any element may be one.
  bool lacks_root() const { return dtd_ && dtd_->find(dtd_->root) == nullptr; }
  /// Gives a DTD its roots. With none, any element may be the root.
  void set_roots(const dtd::Names& roots);

 private:
  void compile_odd(const xml::Node& document, const compile::Options& options,
                   xml::DocumentCache& documents, Diagnostics& diagnostics);
  void compile_relax_ng(const xml::Node& root, xml::DocumentCache& documents,
                        Diagnostics& diagnostics);

  xml::Arena arena_;
  std::optional<CompiledOdd> odd_;
  std::optional<dtd::Dtd> dtd_;
  RngGrammar rng_grammar_;
  std::optional<grammar::Grammar> grammar_;
  const xml::Node* grammar_root_ = nullptr;
};

}  // namespace oddsmith::validation
