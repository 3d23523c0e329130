#pragma once

#include "schema/model/attributes.hpp"

/// This header models the specs of ODD: elementSpec, classSpec, macroSpec, dataSpec and moduleSpec.
namespace oddsmith {

struct Membership {
  std::string_view key;
  Mode mode = Mode::add;
  Occurs occurs;
  const xml::Node* origin = nullptr;
};

struct Classes {
  Mode mode = Mode::replace;
  std::vector<Membership> memberships;
};

/// This is what a RELAX NG define with `combine` adds to the pattern of a spec.
struct CombinedDefine {
  Connector connector;
  Pattern pattern;
};

/// This is an element, class, macro, datatype or module.
struct Spec : Declaration {
  SpecKind kind = SpecKind::element;
  /// The key is unique in a schema. It is the ident, after the prefix if the spec has one of its
  /// own.
  std::string_view key;
  std::string_view module;
  std::optional<std::string_view> ns;
  std::optional<std::string_view> prefix;
  std::optional<Classes> classes;
  std::optional<Pattern> content;
  std::optional<ValueList> values;
  std::vector<Constraint> constraints;
  AttributeList attribute_list;
  std::vector<CombinedDefine> extensions;

  /// This is the moduleRef, elementRef or the like that brought it from a source.
  const xml::Node* selected_by = nullptr;

  // Inheritance fills in these two.
  /// A model class has its direct members here, by their keys.
  std::vector<Membership> members;
  AttributeTree::Pointer attributes;

  bool is_class() const {
    return kind == SpecKind::model_class || kind == SpecKind::attribute_class;
  }
  std::span<const Membership> memberships() const {
    return classes ? classes->memberships : std::span<const Membership>();
  }
};

/// Returns a word for messages, such as "element" or "class".
std::string_view kind_name(SpecKind kind);

/// Returns the ODD element that declares such a spec.
std::string_view tag_of(SpecKind kind);

/// Returns the ODD element that refers to such a spec in a content model.
std::string_view reference_tag(SpecKind kind);

/// Tells whether a reference to, or a change of, one kind may mean a spec of the other.
bool kinds_compatible(SpecKind a, SpecKind b);

}  // namespace oddsmith
