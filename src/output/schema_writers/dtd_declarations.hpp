#pragma once

#include <functional>
#include <list>

#include "output/schema_writers/approximations.hpp"
#include "output/schema_writers/attribute_set.hpp"
#include "output/schema_writers/prefixes.hpp"

/// This header turns the patterns of a grammar into the content models and attribute definitions of
/// a DTD.
namespace oddsmith::schema_writers {

/// This makes the text of content models and attribute lists, which the flat and the modular DTD
/// share.
class DtdDeclarations {
 public:
  /// Such a function formats a leaf as names with " | " between them.
  using FormatLeaf = std::function<std::string(const automata::Particle&)>;

  /// A modular DTD keeps a class that has no members, since its user may add some.
  enum class EmptyClasses { drop, keep };

  DtdDeclarations(const CompiledOdd& schema, EmptyClasses empty_classes);

  automata::ComplexTypeBuilder& complex_types() { return complex_types_; }

  /// Returns whether a DTD can declare this. It cannot declare a wildcard, or the stand-in for a
  /// class that has no members.
  static bool is_element(const automata::ElementType& type) {
    return type.name.is_single() && !type.patterns.empty();
  }

  /// Returns the name with the ODD's prefix if the element is outside the schema's namespace, and
  /// otherwise an empty string.
  const std::string& prefixed_name(automata::Symbol symbol) const;

  /// Returns EMPTY, ANY or a deterministic model group. Losses are put down to `owner`, if there is
  /// one.
  std::string content_model(const automata::Particle& children, const FormatLeaf& format_leaf,
                            const automata::ElementType* owner);

  /// Returns the attributes of an element, and notes what its declaration loses apart from its
  /// content model.
  AttributeSet attributes_of(const automata::ElementType& type,
                             const automata::ComplexType& complex_type);

  /// Returns a definition in the form "name TYPE DEFAULT".
  const std::string& definition(const NamedAttribute& attribute) {
    return att_def_text(attribute).text;
  }

  /// Returns the definitions of the xmlns attributes that an element needs.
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
