#pragma once

#include "core/xml/element_value.hpp"
#include "odd/patch/snapshot.hpp"

/// What a compiled ODD says, in the terms in which it is shown and edited.
namespace oddsmith::patch {

/// The ident, and after a space the namespace if the ident does not show it.
std::string id_of(const AttributeSpec& attribute);
std::pair<std::string_view, std::string_view> split_id(std::string_view id);

/// Each is null if there is none.
const ResolvedAttribute* find_attribute(const Spec& spec, std::string_view id);
const ValueItem* find_value(const AttributeSpec& attribute, std::string_view value);
const Constraint* find_constraint(const OddSnapshot& snapshot, std::string_view key,
                                  std::string_view ident);
/// The part of this name in the last declaration that has one.
const xml::Node* last_part(const Declaration& declaration, std::string_view name);

bool is_member(const Spec& spec, std::string_view class_key);

/// "none", "open", "semi" or "closed".
std::string_view val_list_type_name(const AttributeSpec& attribute);

struct DatatypeInfo {
  std::string key;   ///< Of a datatype of the schema,
  std::string name;  ///< or else of one of XML compile::ResolvedOdd.
  std::string restriction;
  bool is_other = false;  ///< It is more than these can say.
  Occurs count;

  friend bool operator==(const DatatypeInfo&, const DatatypeInfo&) = default;
};

DatatypeInfo type_of(const OddSnapshot& snapshot, const AttributeSpec& attribute);

/// The gloss, desc, remarks or altIdent that counts; null if there is none.
const DocElement* effective_doc(const OddSnapshot& snapshot, const Declaration& declaration,
                                std::string_view part);
/// What stands between its tags, without the indentation of the first line.
std::string markup_of(const xml::Node& node);

/// The content as it is written, in Pure ODD. Nothing if only RELAX NG can say it.
std::optional<xml::ElementValue> pure_content(const OddSnapshot& snapshot, const Spec& spec);

inline bool takes_count(std::string_view particle) {
  return is_one_of("sequence alternate elementRef classRef anyElement", particle);
}

/// A constraint of one rule with one test; nothing for any other.
struct SimpleRule {
  const xml::Node* rule;
  const xml::Node* test;
};
std::optional<SimpleRule> simple_rule(const Constraint& constraint);

/// The instruction in a schemaSpec that names the namespace for new elements and attributes.
inline constexpr std::string_view namespace_instruction = "oddsmith-namespace";
std::string namespace_for_new(const compile::ResolvedOdd& schema);

/// The title or the author in the header; null if there is none.
const xml::Node* title_part(const OddSnapshot& snapshot, std::string_view name);

/// The start of a spec, or of an attDef, that is about one that exists.
xml::ElementValue spec_stub(const Spec& spec, const char* mode);
xml::ElementValue att_def_stub(const Spec& spec, std::string_view id, const char* mode);

}  // namespace oddsmith::patch
