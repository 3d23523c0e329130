#include "validate/rules.hpp"

#include <fmt/core.h>

#include "compile/plain_grammar.hpp"
#include "dtd/as_grammar.hpp"
#include "grammar/restrictions.hpp"

namespace oddsmith::validation {

std::unique_ptr<Rules> Rules::from_xml(const std::string& address, const compile::Options& options,
                                       xml::Loader& loader, Diagnostics& diagnostics) {
  auto rules = std::make_unique<Rules>();
  xml::Library library(rules->store_, loader, diagnostics);
  const xml::Node& document = library.open(address, {}, xml::FileKind::schema);
  const xml::Node& root = *document.elements().begin();
  if (root.is_in(ns::rng)) {
    rules->compile_grammar(root, library, diagnostics);
  } else if (root.local() == "grammar") {
    throw Failure(root.position(), "bad-grammar",
                  "this <grammar> is not in the namespace of RELAX NG",
                  fmt::format("add xmlns=\"{}\"", ns::rng));
  } else {
    rules->compile_odd(document, options, library, diagnostics);
  }
  if (diagnostics.error_count() > 0) return nullptr;
  return rules;
}

std::unique_ptr<Rules> Rules::from_dtd(const ReadDtd& read) {
  auto rules = std::make_unique<Rules>();
  rules->dtd_ = read(rules->store_);
  if (!rules->dtd_) return nullptr;
  const std::string root = rules->dtd_->root;
  rules->set_roots(rules->lacks_root() ? dtd::Names{} : dtd::Names{root});
  return rules;
}

void Rules::set_roots(const dtd::Names& roots) {
  Diagnostics unheard;
  grammar_.reset();
  definitions_ = dtd::as_definitions(dtd_.value(), roots, store_);
  grammar_.emplace(definitions_, unheard);
}

bool Rules::has_text(const SourceText& text) const {
  const auto& texts = store_.texts();
  return std::any_of(texts.begin(), texts.end(), [&](auto& each) { return &each == &text; });
}

void Rules::compile_odd(const xml::Node& document, const compile::Options& options,
                        xml::Library& library, Diagnostics& diagnostics) {
  odd_ = compile::compile(document, options, library, diagnostics);
  if (!odd_) return;
  grammar_.emplace(odd_->definitions, diagnostics);
}

void Rules::compile_grammar(const xml::Node& root, xml::Library& library,
                            Diagnostics& diagnostics) {
  auto compiled = compile::compile_grammar(root, library, diagnostics);
  if (!compiled) return;
  definitions_ = std::move(*compiled);
  grammar::check_restrictions(grammar_.emplace(definitions_, diagnostics), diagnostics);
  grammar_root_ = &root;
}

}  // namespace oddsmith::validation
