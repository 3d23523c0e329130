#pragma once

#include "output/manual/spec_index.hpp"
#include "schema/automata/complex_type.hpp"

/// This header makes the lists "Contained by" and "May contain" of an element's entry.
namespace oddsmith::manual {

/// It reads the grammar and not the specs, so the lists say what a validator allows.
class Containment {
 public:
  Containment(const CompiledOdd& schema, const SpecIndex& spec_index, const NodeBuilder& build);

  ManualNodes contained_by(const Entry& element);
  ManualNodes may_contain(const Entry& element);

  /// Returns every attribute that the grammar gives an element.
  const std::vector<automata::AttributeUse>& attributes_of(const Entry& entry);

 private:
  using Symbols = std::vector<automata::Symbol>;

  struct Type {
    ManualNode name;
    const Entry* module = nullptr;
    std::size_t rank = 0;
    Symbols parents;
  };

  void name_types();
  const ManualNodes& grouped(Symbols members);
  const ManualNodes& field_of(const Symbols& in_one_module);

  const SpecIndex& spec_index_;
  const NodeBuilder& build_;
  automata::ComplexTypeBuilder complex_types_;
  std::vector<Type> types_;  ///< The index is the element's symbol.
  std::unordered_map<const Pattern*, automata::Symbol> symbols_;
  std::unordered_map<const Pattern*, automata::ComplexType> contents_;
  // Many elements have the same lists, and more have the same parts of them.
  std::map<Symbols, ManualNodes> lists_;
  std::map<Symbols, ManualNodes> fields_;
};

/// Returns the grammar's pattern for the content of an element, a macro or a datatype.
const Pattern& body_of(const Entry& entry);

}  // namespace oddsmith::manual
