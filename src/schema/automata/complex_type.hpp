#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "schema/automata/particle.hpp"

/// This header splits the content of an element into its attributes and a particle for its
/// children, which is how DTDs and XSD see an element.
namespace oddsmith::automata {

/// Among the children of an element, these two stand for text and for typed data.
inline constexpr Symbol text_symbol = 0;
inline constexpr Symbol data_symbol = 1;

struct AttributeUse {
  const Pattern* pattern;
  bool is_required;
  /// This is the attribute class that it comes with, if all of that comes.
  const Definition* group = nullptr;

  const NameClass& names() const { return pattern->as<term::Attribute>()->names; }
};

/// Holds the children and the attributes that a pattern allows.
struct ComplexType {
  Particle children;
  std::vector<AttributeUse> attributes;  ///< A name recurs if it stands in several branches.
  /// Some attributes depend on others, or on the children.
  bool has_co_constraints = false;
};

/// Stands for all the element patterns of one name, or for one wildcard.
struct ElementType {
  NameClass name;
  std::vector<const Pattern*> patterns;
  const Spec* spec = nullptr;
};

/// Expresses a leaf by model classes, no two of which share a member.
struct ClassPartition {
  std::vector<const Definition*> classes;
  /// These classes overlap others, so their members are listed.
  std::vector<const Definition*> expanded_classes;
  SymbolSet rest;
};

/// Tells whether this stands for all the attributes of a class.
bool is_attribute_class(const Definition& definition);

class ComplexTypeBuilder {
 public:
  struct Options {
    bool ignores_namespaces = false;
    /// Gives each class with no members one that is never declared, so that it keeps its place.
    bool keeps_empty_classes = false;
  };

  ComplexTypeBuilder(const RngGrammar& rng_grammar, Options options);

  /// The result is indexed by symbol.
  const std::deque<ElementType>& types() const { return types_; }
  const Definition& definition(std::string_view name) const { return *definitions_.at(name); }

  const SymbolSet& roots() const { return roots_; }
  /// Tells whether some element may not be the root.
  bool has_inner_elements() const;

  const ComplexType& of(const Definition& definition);
  ComplexType of(const Pattern& pattern);
  /// Returns what any pattern of the type allows.
  ComplexType content_of(const ElementType& type);

  /// Tells whether this is a model class that is a plain choice of elements.
  bool is_class(const Definition& definition);
  ClassPartition partition(const Particle& leaf);

 private:
  void add_types(const NameClass& names, const Pattern& element, const Spec* spec);
  ComplexType once(const Pattern& pattern);
  ComplexType use(const Definition& definition);
  bool has_subclass(const Definition& outer, const Definition& inner);
  void add_to_partition(const Definition& candidate, const SymbolSet& whole,
                        ClassPartition& result);

  Options options_;
  std::unordered_map<std::string_view, const Definition*> definitions_;
  std::deque<ElementType> types_{2};
  std::map<std::pair<std::string_view, std::string_view>, Symbol> named_;
  std::unordered_map<const Pattern*, SymbolSet> symbols_;
  std::unordered_map<const Definition*, ComplexType> complex_types_;
  std::unordered_map<const Definition*, bool> is_class_;
  SymbolSet roots_;
};

}  // namespace oddsmith::automata
