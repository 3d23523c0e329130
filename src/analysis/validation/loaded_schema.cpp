#include "analysis/validation/loaded_schema.hpp"

#include <fmt/core.h>

#include "odd/compile/standalone_rng.hpp"
#include "schema/dtd/to_rng.hpp"
#include "schema/grammar/restrictions.hpp"

namespace oddsmith::validation {

std::unique_ptr<LoadedSchema> LoadedSchema::from_xml(const std::string& uri,
                                                     const compile::Options& options,
                                                     xml::ResourceLoader& loader,
                                                     Diagnostics& diagnostics) {
  auto loaded = std::make_unique<LoadedSchema>();
  xml::DocumentCache documents(loaded->arena_, loader, diagnostics);
  const xml::Node& document = documents.open(uri, {}, xml::FileKind::schema);
  const xml::Node& root = *document.elements().begin();
  if (root.is_in(ns::rng)) {
    loaded->compile_relax_ng(root, documents, diagnostics);
  } else if (root.local() == "grammar") {
    throw DiagnosticError(root.location(), Code::bad_grammar,
                          "this <grammar> is not in the namespace of RELAX NG",
                          fmt::format("add xmlns=\"{}\"", ns::rng));
  } else {
    loaded->compile_odd(document, options, documents, diagnostics);
  }
  if (diagnostics.error_count() > 0) return nullptr;
  return loaded;
}

std::unique_ptr<LoadedSchema> LoadedSchema::from_dtd(const ReadDtd& read) {
  auto loaded = std::make_unique<LoadedSchema>();
  loaded->dtd_ = read(loaded->arena_);
  if (!loaded->dtd_) return nullptr;
  const std::string root = loaded->dtd_->root;
  loaded->set_roots(loaded->lacks_root() ? dtd::Names{} : dtd::Names{root});
  return loaded;
}

void LoadedSchema::set_roots(const dtd::Names& roots) {
  Diagnostics ignored;
  grammar_.reset();
  rng_grammar_ = dtd::to_rng_grammar(dtd_.value(), roots, arena_);
  grammar_.emplace(rng_grammar_, ignored);
}

bool LoadedSchema::has_text(const SourceText& text) const {
  const auto& texts = arena_.texts();
  return std::any_of(texts.begin(), texts.end(), [&](auto& each) { return &each == &text; });
}

void LoadedSchema::compile_odd(const xml::Node& document, const compile::Options& options,
                               xml::DocumentCache& documents, Diagnostics& diagnostics) {
  odd_ = compile::compile(document, options, documents, diagnostics);
  if (!odd_) return;
  grammar_.emplace(odd_->rng_grammar, diagnostics);
}

void LoadedSchema::compile_relax_ng(const xml::Node& root, xml::DocumentCache& documents,
                                    Diagnostics& diagnostics) {
  auto compiled = compile::compile_relax_ng(root, documents, diagnostics);
  if (!compiled) return;
  rng_grammar_ = std::move(*compiled);
  grammar::check_restrictions(grammar_.emplace(rng_grammar_, diagnostics), diagnostics);
  grammar_root_ = &root;
}

}  // namespace oddsmith::validation
