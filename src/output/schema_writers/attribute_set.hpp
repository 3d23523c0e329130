#pragma once

#include "schema/automata/complex_type.hpp"

/// This header flattens the attribute patterns of RELAX NG into the plain lists that DTDs and XSD
/// have.
namespace oddsmith::schema_writers {

/// This holds all the patterns for an attribute of one name.
struct NamedAttribute {
  const NameClass* name;
  std::vector<const Pattern*> patterns;
  bool is_required;
  const Definition* group;
  bool may_be_id = true;

  bool is_declared_like(const NamedAttribute& other) const {
    return name == other.name && patterns == other.patterns && is_required == other.is_required &&
           may_be_id == other.may_be_id;
  }

  std::optional<std::string_view> default_value() const {
    return patterns.front()->as<term::Attribute>()->default_value;
  }
};

/// This lists attributes as DTDs and XSD do, with each name once.
struct AttributeSet {
  explicit AttributeSet(const automata::ComplexType& complex_type);

  /// Both languages allow an element one ID. If xml:id is there, it is that one.
  /// Returns false if another had to give way.
  bool keep_one_id(const std::function<bool(const NamedAttribute&)>& is_id);

  std::vector<NamedAttribute> named;
  std::vector<const NameClass*> wildcards;

 private:
  void forget_groups();
  void add(const NameClass& names, const automata::AttributeUse& use, bool may_recur);
};

/// Returns false if some element has a second ID. Then references to IDs cannot be checked.
bool has_single_ids(const RngGrammar& rng_grammar, automata::ComplexTypeBuilder& complex_types);

}  // namespace oddsmith::schema_writers
