#pragma once

#include <memory>

#include "schema/model/pattern.hpp"

/// This header models attributes and constraints, both as an ODD declares them and as they are
/// after inheritance.
namespace oddsmith {

struct Constraint : Declaration {
  std::string_view scheme;
  const xml::Node* body = nullptr;  ///< This is the <constraint> element.
};

enum class Usage {
  optional,
  recommended,
  required,
  mandatory_if_applicable,
  recommended_if_applicable
};

inline constexpr StringTable<Usage, 5> usages{{
    {"opt", Usage::optional},
    {"rec", Usage::recommended},
    {"req", Usage::required},
    {"mwa", Usage::mandatory_if_applicable},
    {"rwa", Usage::recommended_if_applicable},
}};

/// This is the type of an attribute: `count` words, each of which matches `item`.
struct Datatype {
  Pattern item;
  Occurs count;
  bool is_count_only = false;  ///< As a change, it leaves the item as it was.
};

/// This is an attDef. With the mode "change", a part that is unset stays as it was.
struct AttributeSpec : Declaration {
  std::optional<std::string_view> ns;
  std::optional<Usage> usage;
  std::optional<Datatype> datatype;
  const xml::Node* default_value = nullptr;
  std::optional<ValueList> values;
  std::vector<Constraint> constraints;
  /// It took the place of an entry in its own list, so it need not find an inherited attribute.
  bool is_applied = false;

  std::string_view local_name() const { return ident.substr(ident.find(':') + 1); }

  bool takes_list() const { return datatype && datatype->count.max > 1; }

  /// Tells whether `other` is this attribute. A change that names no namespace may mean any.
  bool matches(const AttributeSpec& other) const;
};

/// This is an attRef: one attribute of a class, all of them, or a named pattern of RELAX NG.
struct AttributeReference {
  std::string_view owner;
  std::string_view name;
  const xml::Node* origin = nullptr;
};

/// This is an attList as it is declared.
struct AttributeList {
  using Entry = std::variant<AttributeSpec, AttributeReference, AttributeList>;

  bool is_choice = false;
  std::vector<Entry> entries;
};

/// Calls `visit` on each entry of type T, at any depth.
template <class T, class MaybeConstList, class Visit>
void for_each_entry(MaybeConstList& list, const Visit& visit) {
  for (auto& entry : list.entries) {
    if (auto* wanted = std::get_if<T>(&entry)) visit(*wanted);
    if (auto* nested = std::get_if<AttributeList>(&entry)) for_each_entry<T>(*nested, visit);
  }
}

/// Returns the last attDef of a list that has this ident, or null if there is none.
const AttributeSpec* find_entry(const AttributeList& list, std::string_view ident);

/// This is an attribute as an element or a class has it in the end, with every override applied.
struct ResolvedAttribute {
  AttributeSpec spec;
  std::string_view declared_in;  ///< This class or element first declares it.
  /// This is the last class or element that changes it.
  std::string_view last_overridden_in;
  unsigned overrides = 0;
};

/// Holds the attributes of an element or a class after inheritance. Trees share their unchanged
/// parts.
struct AttributeTree {
  using Pointer = std::shared_ptr<const AttributeTree>;

  std::shared_ptr<const ResolvedAttribute> attribute;  ///< A leaf has this or a pattern.
  std::shared_ptr<const Pattern> pattern;  ///< It is set where RELAX NG defines the leaf.
  bool is_choice = false;
  std::vector<Pointer> children;
  /// This is the key of the class whose attributes these are, if none is changed.
  std::string_view whole_class;
};

template <class Visit>
void for_each_attribute(const AttributeTree& tree, const Visit& visit) {
  if (tree.attribute) visit(*tree.attribute);
  for (const auto& child : tree.children) for_each_attribute(*child, visit);
}

}  // namespace oddsmith
