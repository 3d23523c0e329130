#include "odd/read/doc_filter.hpp"

#include "schema/model/declaration.hpp"

namespace oddsmith::read {

xml::SkipPredicate skip_unneeded_docs(const StringViews& wanted_languages) {
  // English is the fallback, so a translation is skipped only after an English item of its kind.
  return [wanted_languages, english = std::string_view()](const xml::RawTag& tag) mutable {
    const std::string_view name = tag.name();
    if (name == "exemplum" || name == "equiv" || name == "remarks" || name == "listRef")
      return true;
    if (name != "desc" && name != "gloss") {
      if (name.ends_with("Spec") || name == "attDef" || name == "valItem") english = {};
      return false;
    }
    const auto language = tag.attribute("xml:lang");
    if (!language || tag.attribute("type")) return false;
    if (*language == "en") {
      english = name;
      return false;
    }
    return english == name &&
           std::none_of(wanted_languages.begin(), wanted_languages.end(),
                        [&](auto wanted) { return related_languages(wanted, *language); });
  };
}

}  // namespace oddsmith::read
