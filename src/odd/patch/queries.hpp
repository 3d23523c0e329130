#pragma once

#include "core/xml/element_value.hpp"
#include "odd/patch/snapshot.hpp"

/// This header answers what a compiled ODD says, in the terms in which the editor shows and changes
/// it.
namespace oddsmith::patch {

/// Returns the ident, and after a space the namespace if the ident does not show it.
std::string id_of(const AttributeSpec& attribute);
std::pair<std::string_view, std::string_view> split_id(std::string_view id);

/// Each of these returns null if there is none.
const ResolvedAttribute* find_attribute(const Spec& spec, std::string_view id);
const ValueItem* find_value(const AttributeSpec& attribute, std::string_view value);
const Constraint* find_constraint(const OddSnapshot& snapshot, std::string_view key,
                                  std::string_view ident);
/// Returns the part of this name in the last declaration that has one.
const xml::Node* last_part(const Declaration& declaration, std::string_view name);

bool is_member(const Spec& spec, std::string_view class_key);

/// Returns "none", "open", "semi" or "closed".
std::string_view val_list_type_name(const AttributeSpec& attribute);

struct DatatypeInfo {
  std::string key;   ///< This names a datatype of the schema.
  std::string name;  ///< Without a key, this names a type of XML Schema.
  std::string restriction;
  bool is_other = false;  ///< The type is more than these fields can say.
  Occurs count;

  friend bool operator==(const DatatypeInfo&, const DatatypeInfo&) = default;
};

DatatypeInfo type_of(const OddSnapshot& snapshot, const AttributeSpec& attribute);

/// Returns the gloss, desc, remarks or altIdent that counts, or null if there is none.
const DocElement* effective_doc(const OddSnapshot& snapshot, const Declaration& declaration,
                                std::string_view part);
/// Returns the gloss, desc, remarks or valDesc in just this language, or null if there is none.
const DocElement* doc_in(const Declaration& declaration, std::string_view part,
                         std::string_view language);

/// Returns the language that is asked for, or else that of the manual. Throws DiagnosticError if it
/// is no code of a language.
std::string language_to_write(const OddSnapshot& snapshot, const std::string& asked);

std::vector<const DocElement*> exempla_of(const Declaration& declaration);

/// Returns the first egXML or eg of an exemplum, or null.
const xml::Node* example_in(const xml::Node& exemplum);

/// Returns what stands between its tags, without the indentation of the first line.
std::string markup_of(const xml::Node& node);

/// Returns the content as it is written, in Pure ODD, or nothing if only RELAX NG can say it.
std::optional<xml::ElementValue> pure_content(const OddSnapshot& snapshot, const Spec& spec);

inline bool takes_count(std::string_view particle) {
  return is_one_of("sequence alternate elementRef classRef anyElement", particle);
}

/// A constraint of one rule with one test. simple_rule() returns nothing for any other.
struct SimpleRule {
  const xml::Node* rule;
  const xml::Node* test;
};
std::optional<SimpleRule> simple_rule(const Constraint& constraint);

/// This instruction in a schemaSpec names the namespace for new elements and attributes.
inline constexpr std::string_view namespace_instruction = "oddsmith-namespace";
std::string namespace_for_new(const compile::ResolvedOdd& schema);

/// Returns the title, the author or the publisher in the header, or null if there is none.
const xml::Node* title_part(const OddSnapshot& snapshot, std::string_view name);

/// Returns the start of a spec, or of an attDef, that is about one that exists.
xml::ElementValue spec_stub(const Spec& spec, const char* mode);
xml::ElementValue att_def_stub(const Spec& spec, std::string_view id, const char* mode);

}  // namespace oddsmith::patch
