#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/xml/node.hpp"

/// This header defines what specs, attributes, values and constraints have in common: an ident, a
/// mode and documentation.
namespace oddsmith {

enum class Mode { add, replace, change, remove };

inline constexpr StringTable<Mode, 4> modes{{{"add", Mode::add},
                                             {"replace", Mode::replace},
                                             {"change", Mode::change},
                                             {"delete", Mode::remove}}};

/// This is a handle on a child that the compiler carries but does not interpret: a description, an
/// example, a processing model.
struct DocElement {
  const xml::Node* node;
  std::string_view language;

  /// Items of one group and language replace each other.
  std::string_view group() const;

  /// Returns its text on one line, with the marks that show what its markup meant.
  std::string plain_text() const;
};

/// This is the base of everything that an ODD declares by an ident.
struct Declaration {
  std::string_view ident;
  Mode mode = Mode::add;
  const xml::Node* origin = nullptr;
  /// They are in the order in which they were applied.
  std::vector<const xml::Node*> changes;
  std::vector<DocElement> prose;

  const xml::Node& latest() const { return changes.empty() ? *origin : *changes.back(); }
  SourceLocation location() const { return latest().value_location("ident"); }

  /// Returns an attribute that is only carried, such as validUntil, as the last change left it.
  std::optional<std::string_view> passthrough_attribute(std::string_view attribute) const;

  /// Returns the item in the first of `languages` that has one, or else in English, or else in any.
  const DocElement* find_prose(std::string_view family, const StringViews& languages) const;

  /// Returns every item of a family in the best language that has one, and those for all languages.
  std::vector<const DocElement*> prose_to_show(std::string_view family,
                                               const StringViews& languages) const;

  /// Returns the gloss and the description that go together. Either may be null.
  std::pair<const DocElement*, const DocElement*> summary_parts(const StringViews& languages) const;

  /// Returns "(gloss) description", as plain text.
  std::string summary(const StringViews& languages) const;

  /// Returns the altIdent for a language, or else the one for all languages, or else the ident.
  std::string name_in(std::string_view language) const;
};

/// Language tags compare without regard to case.
bool same_language(std::string_view a, std::string_view b);

/// Tells whether two tags have the same first part, as "zh" and "zh-TW" do.
bool related_languages(std::string_view a, std::string_view b);

}  // namespace oddsmith
