#include "odd/read/doc_filter.hpp"

#include "core/xml/xinclude.hpp"
#include "schema/model/declaration.hpp"

namespace oddsmith::read {

xml::SkipPredicate skip_unneeded_docs(const StringViews& wanted_languages) {
  // English is the fallback, so a translation is skipped only after an English item of its kind.
  return [wanted_languages, english = std::string_view()](const xml::StartTag& tag) mutable {
    const std::string_view name = tag.name->qualified;
    if (name == "exemplum" || name == "equiv" || name == "remarks" || name == "listRef")
      return true;
    if (name != "desc" && name != "gloss") {
      if (name.ends_with("Spec") || name == "attDef" || name == "valItem") english = {};
      return false;
    }
    const std::string_view language = xml::trimmed_attribute_in(tag.attributes, "xml:lang");
    if (language.empty() || !xml::trimmed_attribute_in(tag.attributes, "type").empty())
      return false;
    if (language == "en") {
      english = name;
      return false;
    }
    return english == name &&
           std::none_of(wanted_languages.begin(), wanted_languages.end(),
                        [&](auto wanted) { return related_languages(wanted, language); });
  };
}

}  // namespace oddsmith::read
