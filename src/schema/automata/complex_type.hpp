#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "schema/automata/particle.hpp"

namespace oddsmith::automata {

/// Among the children of an element, these two stand for text and for typed data.
inline constexpr Symbol text_symbol = 0;
inline constexpr Symbol data_symbol = 1;

struct AttributeUse {
  const Pattern* pattern;
  bool is_required;
  const Definition* group =
      nullptr;  ///< The attribute class that it comes with, if all of that comes.

  const NameClass& names() const { return pattern->as<term::Attribute>()->names; }
};

/// Attributes and children taken apart, which is how DTDs and XSD see an element.
struct ComplexType {
  Particle children;
  std::vector<AttributeUse> attributes;  ///< A name recurs if it stands in several branches.
  bool has_co_constraints = false;       ///< Some depend on others, or on the children.
};

/// All the element patterns of one name, or one wildcard.
struct ElementType {
  NameClass name;
  std::vector<const Pattern*> patterns;
  const Spec* spec = nullptr;
};

/// A leaf spelt with model classes, no two of which share a member.
struct ClassPartition {
  std::vector<const Definition*> classes;
  std::vector<const Definition*>
      expanded_classes;  ///< They overlap others, so their members are listed.
  SymbolSet rest;
};

/// Whether this stands for all the attributes of a class.
bool is_attribute_class(const Definition& definition);

class ComplexTypeBuilder {
 public:
  struct Options {
    bool ignores_namespaces = false;
    /// Gives each class with no members one that is never declared, so that it keeps its place.
    bool keeps_empty_classes = false;
  };

  ComplexTypeBuilder(const RngGrammar& rng_grammar, Options options);

  /// Indexed by symbol.
  const std::deque<ElementType>& types() const { return types_; }
  const Definition& definition(std::string_view name) const { return *definitions_.at(name); }

  const SymbolSet& roots() const { return roots_; }
  /// Whether some element may not be the root.
  bool has_inner_elements() const;

  const ComplexType& of(const Definition& definition);
  ComplexType of(const Pattern& pattern);
  /// What any of its patterns allows.
  ComplexType content_of(const ElementType& type);

  /// Whether this is a model class that is a plain choice of elements.
  bool is_class(const Definition& definition);
  ClassPartition partition(const Particle& leaf);

 private:
  void add_types(const NameClass& names, const Pattern& element, const Spec* spec);
  ComplexType once(const Pattern& pattern);
  ComplexType use(const Definition& definition);
  bool has_subclass(const Definition& outer, const Definition& inner);
  void add_to_partition(const Definition& candidate, const SymbolSet& whole, ClassPartition& cover);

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
