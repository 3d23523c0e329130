#include "output/manual/i18n.hpp"

#include "schema/model/declaration.hpp"

namespace oddsmith::manual {

Language choose_language(const StringViews& wanted) {
  const std::vector<Language> known = all_languages();
  for (const std::string_view tag : wanted) {
    for (const Language language : known) {
      if (related_languages(tag, language(&Phrases::tag))) return language;
    }
  }
  return Language::english();
}

}  // namespace oddsmith::manual
