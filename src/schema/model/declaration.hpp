#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/xml/node.hpp"

namespace oddsmith {

enum class Mode { add, replace, change, remove };

inline constexpr StringTable<Mode, 4> modes{{{"add", Mode::add},
                                             {"replace", Mode::replace},
                                             {"change", Mode::change},
                                             {"delete", Mode::remove}}};

/// A handle on a child that the compiler carries but does not interpret: a description, an
/// example, a processing model.
struct DocElement {
  const xml::Node* node;
  std::string_view language;

  /// Items of one family and language replace each other.
  std::string_view group() const;

  /// Its text on one line, with the marks that show what its markup meant.
  std::string plain_text() const;
};

/// What all that ODD declares by an ident has in common.
struct Declaration {
  std::string_view ident;
  Mode mode = Mode::add;
  const xml::Node* origin = nullptr;
  std::vector<const xml::Node*> changes;  ///< In the order in which they were applied.
  std::vector<DocElement> prose;

  const xml::Node& latest() const { return changes.empty() ? *origin : *changes.back(); }
  SourceLocation location() const { return latest().value_location("ident"); }

  /// An attribute that is only carried, such as validUntil, as the last change left it.
  std::optional<std::string_view> passthrough_attribute(std::string_view attribute) const;

  /// The item in the first of `languages` that has one, or else in English, or else in any.
  const DocElement* find_prose(std::string_view family, const StringViews& languages) const;

  /// The gloss and the description that go together. Either may be null.
  std::pair<const DocElement*, const DocElement*> summary_parts(const StringViews& languages) const;

  /// "(gloss) description", as plain text.
  std::string summary(const StringViews& languages) const;

  /// The altIdent for a language, or else the one for all languages, or else the ident.
  std::string name_in(std::string_view language) const;
};

/// Language tags compare without regard to case.
bool same_language(std::string_view a, std::string_view b);

/// Whether two tags have the same first part, as "zh" and "zh-TW" do.
bool related_languages(std::string_view a, std::string_view b);

}  // namespace oddsmith
