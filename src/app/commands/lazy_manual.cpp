#include "app/commands/lazy_manual.hpp"

#include "analysis/validation/example_validator.hpp"
#include "app/commands/usage_error.hpp"
#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"
#include "output/manual_writers/style_sheet.hpp"

namespace oddsmith::commands {

const manual::Manual& LazyManual::get() {
  const std::scoped_lock lock(mutex_);
  if (manual_) return *manual_;
  // A manual with no inherited examples needs no grammar, and may have none that works.
  std::optional<grammar::Grammar> grammar;
  std::optional<validation::ExampleValidator> validator;
  const auto validate = [&](const xml::Node& example) {
    Diagnostics ignored;
    if (!validator)
      validator.emplace(grammar.emplace(schema_.rng_grammar, ignored), schema_,
                        validation::ExampleValidator::Options{.needs_words = false});
    return validator->errors_in(example);
  };
  return manual_.emplace(as_usage_error([&] {
    return manual::weave(schema_, arena_, loader_, {options_, validate}, diagnostics_);
  }));
}

std::string LazyManual::style_sheet() const {
  if (options_.css.empty()) return {};
  const std::scoped_lock lock(mutex_);
  return as_usage_error([&] { return manual_writers::load_style_sheet(options_.css, loader_); });
}

std::string LazyManual::latex_preamble() const {
  if (options_.latex_preamble.empty()) return {};
  const std::scoped_lock lock(mutex_);
  SourceText text =
      as_usage_error([&] { return loader_.load({resolve_uri("", options_.latex_preamble)}); });
  xml::decode_undeclared(text);
  xml::require_utf8(text);
  return replace_all(text.bytes, "\r\n", "\n");
}

std::optional<SourceText> LazyManual::word_reference() const {
  if (options_.word_reference.empty()) return std::nullopt;
  const std::scoped_lock lock(mutex_);
  return as_usage_error([&] { return loader_.load({resolve_uri("", options_.word_reference)}); });
}

}  // namespace oddsmith::commands
