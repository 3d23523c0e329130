#pragma once

#include <functional>
#include <list>

#include "output/schema_writers/approximations.hpp"
#include "output/schema_writers/attribute_set.hpp"
#include "output/schema_writers/prefixes.hpp"

namespace oddsmith::schema_writers {

/// The text of content models and attribute lists, which the flat and the modular DTD share.
class DtdDeclarations {
 public:
  /// Spells a leaf as names with " | " between them.
  using FormatLeaf = std::function<std::string(const automata::Particle&)>;

  /// A modular DTD keeps a class that has no members, since its user may add some.
  enum class EmptyClasses { drop, keep };

  DtdDeclarations(const CompiledOdd& schema, EmptyClasses empty_classes);

  automata::ComplexTypeBuilder& complex_types() { return complex_types_; }

  /// Whether a DTD can declare this: a wildcard, or a stand-in for no member, it cannot.
  static bool is_element(const automata::ElementType& type) {
    return type.name.is_single() && !type.patterns.empty();
  }

  /// The name with the ODD's prefix, for an element outside the schema's namespace; or nothing.
  const std::string& prefixed_name(automata::Symbol symbol) const;

  /// EMPTY, ANY or a deterministic model group. Losses are put down to `owner`, if there is one.
  std::string content_model(const automata::Particle& children, const FormatLeaf& format_leaf,
                            const automata::ElementType* owner);

  /// The attributes of an element. Notes what its declaration loses, apart from its content model.
  AttributeSet attributes_of(const automata::ElementType& type,
                             const automata::ComplexType& complex_type);

  /// "name TYPE DEFAULT".
  const std::string& definition(const NamedAttribute& attribute) {
    return att_def_text(attribute).text;
  }

  /// The definitions of the xmlns attributes that an element needs.
  std::vector<std::string> namespace_definitions(automata::Symbol symbol,
                                                 const AttributeSet& attributes, bool is_prefixed);

  void report(Diagnostics& diagnostics) const;

 private:
  struct AttDefText {
    std::string text;
    bool is_exact = true;
    bool is_id = false;
  };

  const AttDefText& att_def_text(const NamedAttribute& attribute);
  AttDefText format(const NamedAttribute& attribute);
  void approximate(Approximation approximation, const automata::ElementType* owner);

  automata::ComplexTypeBuilder complex_types_;
  Prefixes prefixes_;
  bool checks_references_;

  automata::SymbolSet wildcards_;
  std::vector<std::string> prefixed_names_;
  Approximations approximations_;
  std::unordered_map<const NameClass*, std::list<std::pair<NamedAttribute, AttDefText>>>
      att_def_texts_;
};

}  // namespace oddsmith::schema_writers
