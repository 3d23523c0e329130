#include "validate/rules.hpp"

#include <fmt/core.h>

#include "classic/odd.hpp"
#include "compile/plain_grammar.hpp"
#include "dtd/as_grammar.hpp"
#include "grammar/restrictions.hpp"
#include "sgml/open.hpp"

namespace oddsmith::validation {
namespace {

constexpr Keywords<std::string_view, 3> other_languages{{{".rnc", "the compact syntax of RELAX NG"},

                                                         {".xsd", "a W3C schema"},
                                                         {".sch", "Schematron"}}};

void refuse_other_languages(const std::string& address) {
  for (const auto& [extension, language] : other_languages) {
    if (!ascii_lower(address).ends_with(extension)) continue;
    throw Failure("bad-schema",
                  fmt::format("'{}' is {}, which this command does not take", address, language),
                  "give the ODD, a DTD, or RELAX NG in its XML syntax", Blame::environment);
  }
}

}  // namespace

std::unique_ptr<Rules> Rules::load(const std::string& address, const compile::Options& options,
                                   xml::Loader& loader, Diagnostics& diagnostics) {
  refuse_other_languages(address);
  auto rules = std::make_unique<Rules>();
  if (classic::is_classic(address, loader))
    return rules->read_classic(address, options.spec, loader, diagnostics) ? std::move(rules)
                                                                           : nullptr;
  if (sgml::stands_for_dtd(address, loader))
    return rules->read_dtd(address, loader, diagnostics) ? std::move(rules) : nullptr;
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

bool Rules::read_dtd(const std::string& address, xml::Loader& loader, Diagnostics& diagnostics) {
  sgml::Reading reading = sgml::parse(sgml::input_for(address, loader), loader, store_);
  if (!sgml::report(reading, diagnostics)) return false;
  const dtd::Dtd& read = dtd_.emplace(std::move(reading.dtd));
  set_roots(read.find(read.root) == nullptr ? dtd::Names{} : dtd::Names{read.root});
  return true;
}

bool Rules::read_classic(const std::string& address, const std::string& drivers,
                         xml::Loader& loader, Diagnostics& diagnostics) {
  const auto odd = classic::Odd::open(address, {.drivers = drivers}, loader, store_, diagnostics);
  if (!odd) return false;
  odd->require_elements();
  dtd_ = odd->dtd();
  set_roots({});
  return true;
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
