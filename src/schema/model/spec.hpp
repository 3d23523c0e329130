#pragma once

#include "schema/model/attributes.hpp"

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

/// What a RELAX NG define with `combine` adds to the pattern of a spec.
struct CombinedDefine {
  Connector connector;
  Pattern pattern;
};

/// An element, class, macro, datatype or module.
struct Spec : Declaration {
  SpecKind kind = SpecKind::element;
  /// Unique in a schema: the ident, after the prefix if the spec has one of its own.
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

  /// The moduleRef, elementRef or the like that brought it from a source.
  const xml::Node* selected_by = nullptr;

  // Filled in by inheritance.
  std::vector<Membership> members;  ///< Of a model class: its direct members, by their keys.
  AttributeTree::Pointer attributes;

  bool is_class() const {
    return kind == SpecKind::model_class || kind == SpecKind::attribute_class;
  }
  std::span<const Membership> memberships() const {
    return classes ? classes->memberships : std::span<const Membership>();
  }
};

/// For messages: "element", "class", and so on.
std::string_view kind_name(SpecKind kind);

/// The ODD element that declares such a spec.
std::string_view tag_of(SpecKind kind);

/// The one that refers to it in a content model.
std::string_view reference_tag(SpecKind kind);

/// Whether a reference to, or a change of, one kind may mean a spec of the other.
bool kinds_compatible(SpecKind a, SpecKind b);

}  // namespace oddsmith
