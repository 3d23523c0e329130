#pragma once

#include <string_view>
#include <vector>

#include "core/base/text.hpp"
#include "output/manual/phrases.hpp"

/// This header chooses the language of a manual's headings, and looks up its phrases.
namespace oddsmith::manual {

class Language {
 public:
  explicit Language(const Phrases& phrases) : phrases_(&phrases) {}

  static Language english();

  std::string_view operator()(Phrase phrase) const { return (phrases_->*phrase).text; }

 private:
  const Phrases* phrases_;
};

/// Returns a language for each file in the folder `languages`. The build writes this function.
std::vector<Language> all_languages();

/// Returns the first of the wanted languages that has a table of phrases, or else English.
Language choose_language(const StringViews& wanted);

}  // namespace oddsmith::manual
