#pragma once

#include "core/xml/namespaces.hpp"
#include "schema/model/spec.hpp"

/// This header models what a schemaSpec says about the schema as a whole.
namespace oddsmith {

/// Holds the settings of a schema, and works out the names that follow from them.
struct SchemaSpec : Declaration {
  std::optional<std::string_view> ns;
  std::string_view prefix;
  std::optional<StringViews> start;
  StringViews documentation_languages;
  std::string_view target_language;
  std::optional<std::vector<NameClass>> default_exceptions;

  std::string_view default_namespace() const { return ns.value_or(ns::tei); }
  std::string_view namespace_of(const Spec& spec) const {
    return spec.ns.value_or(default_namespace());
  }

  /// Returns the name of an element, an attribute or a value in documents.
  std::string name_of(const Declaration& declaration) const {
    return declaration.name_in(target_language.empty() ? "en" : target_language);
  }

  /// Returns the default as it is written in documents. It is empty if there is none; ODDs cancel
  /// an inherited default that way.
  std::string default_of(const AttributeSpec& attribute) const {
    if (attribute.default_value == nullptr) return {};
    std::string text(trim(attribute.default_value->string_value()));
    if (text.empty() || !attribute.values) return text;
    for (const auto& item : attribute.values->items) {
      if (item.ident == text) return name_of(item);
    }
    return text;
  }

  /// Returns the name by which RELAX NG refers to a spec.
  std::string pattern_name(const Spec& spec) const {
    if (spec.kind == SpecKind::pattern) return std::string(spec.key);
    return std::string(spec.prefix.value_or(prefix)).append(spec.ident);
  }
};

}  // namespace oddsmith
