#include "odd/compile/ignored_options.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"

namespace oddsmith::compile {

void note_ignored_source_option(const Customisation& customisation, const Options& options,
                                Diagnostics& diagnostics) {
  const std::string& own = customisation.source;
  const std::string& given = options.default_source;
  // A source that is no release may be an ODD that names none in its turn.
  if (!is_one_of("tei mei", scheme_of(own)) || given.empty() || given == own ||
      given == "tei:current" || !options.source_override.empty())
    return;
  diagnostics.add({Code::unheeded_option, customisation.settings.origin->value_location("source"),
                   fmt::format("the source is {}, which the ODD names, and not {}", own, given),
                   "--source is for an ODD that names none; change the release here"});
}

void note_absent_language(const SpecSet& spec_set, const Options& options,
                          Diagnostics& diagnostics) {
  const auto is_wanted = [&](const DocElement& item) {
    // Text that names no language is taken for English.
    const std::string_view language = item.language.empty() ? "en" : item.language;
    return std::ranges::any_of(spec_set.settings.documentation_languages,
                               [&](auto wanted) { return related_languages(language, wanted); });
  };
  if (options.language.empty()) return;
  for (const Spec& spec : spec_set.specs) {
    if (std::ranges::any_of(spec.prose, is_wanted)) return;
  }
  diagnostics.add({Code::unheeded_option,
                   {},
                   fmt::format("no description is in the language '{}'", options.language),
                   "the English ones stand in; --lang takes a code, such as de or zh-TW"});
}

}  // namespace oddsmith::compile
