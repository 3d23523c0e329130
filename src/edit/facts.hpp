#pragma once

#include "edit/compiled.hpp"
#include "xml/sketch.hpp"

/// What a compiled ODD says, in the terms in which it is shown and edited.
namespace oddsmith::edit {

/// The ident, and after a space the namespace if the ident does not show it.
std::string id_of(const AttributeSpec& attribute);
std::pair<std::string_view, std::string_view> split_id(std::string_view id);

/// Each is null if there is none.
const Attribute* find_attribute(const Spec& spec, std::string_view id);
const ValueItem* find_value(const AttributeSpec& attribute, std::string_view value);
const Constraint* find_constraint(const Compiled& compiled, std::string_view key,
                                  std::string_view ident);
/// The part of this name in the last declaration that has one.
const xml::Node* last_part(const Declaration& declaration, std::string_view name);

bool is_member(const Spec& spec, std::string_view class_key);

/// "none", "open", "semi" or "closed".
std::string_view openness_of(const AttributeSpec& attribute);

struct TypeFacts {
  std::string key;   ///< Of a datatype of the schema,
  std::string name;  ///< or else of one of XML Schema.
  std::string restriction;
  bool is_other = false;  ///< It is more than these can say.
  Occurs count;

  friend bool operator==(const TypeFacts&, const TypeFacts&) = default;
};

TypeFacts type_of(const Compiled& compiled, const AttributeSpec& attribute);

/// The gloss, desc, remarks or altIdent that counts; null if there is none.
const Prose* wording_of(const Compiled& compiled, const Declaration& declaration,
                        std::string_view part);
/// What stands between its tags, without the indentation of the first line.
std::string markup_of(const xml::Node& node);

/// The content as it is written, in Pure ODD. Nothing if only RELAX NG can say it.
std::optional<xml::Sketch> pure_content(const Compiled& compiled, const Spec& spec);

inline bool takes_count(std::string_view block) {
  return has_word("sequence alternate elementRef classRef anyElement", block);
}

/// A constraint of one rule with one test; nothing for any other.
struct SimpleRule {
  const xml::Node* rule;
  const xml::Node* test;
};
std::optional<SimpleRule> simple_rule(const Constraint& constraint);

/// The instruction in a schemaSpec that names the namespace for new elements and attributes.
inline constexpr std::string_view namespace_instruction = "oddsmith-namespace";
std::string namespace_for_new(const Schema& schema);

/// The title or the author in the header; null if there is none.
const xml::Node* title_part(const Compiled& compiled, std::string_view name);

/// The start of a spec, or of an attDef, that is about one that exists.
xml::Sketch opening_of(const Spec& spec, const char* mode);
xml::Sketch entry_for(const Spec& spec, std::string_view id, const char* mode);

}  // namespace oddsmith::edit
