#pragma once

#include "grammar/outline.hpp"
#include "manual/catalogue.hpp"

namespace oddsmith::manual {

/// What may stand in what, read off the grammar itself.
class Nesting {
 public:
  Nesting(const Schema& schema, const Catalogue& catalogue, const Maker& make);

  Nodes contained_by(const Entry& element);
  Nodes may_contain(const Entry& element);

  /// Every attribute that the grammar gives an element.
  const std::vector<grammar::AttributeUse>& attributes_of(const Entry& entry);

 private:
  struct Type {
    Node name;
    const Entry* module = nullptr;
    std::size_t rank = 0;
    grammar::SymbolSet parents;
  };

  void name_types();
  const Nodes& grouped(const grammar::SymbolSet& symbols);

  const Nodes& field_of(const std::vector<grammar::Symbol>& in_one_module);

  const Catalogue& catalogue_;
  const Maker& make_;
  grammar::Outlines outlines_;
  std::vector<Type> types_;  ///< By symbol.
  std::unordered_map<const Pattern*, grammar::Symbol> symbols_;
  std::unordered_map<const Pattern*, grammar::Outline> contents_;
  // Many elements have the same lists, and more have the same parts of them.
  std::map<std::vector<grammar::Symbol>, Nodes> lists_;
  std::map<std::vector<grammar::Symbol>, Nodes> fields_;
};

/// The grammar's pattern for the content of an element, a macro or a datatype.
const Pattern& body_of(const Entry& entry);

}  // namespace oddsmith::manual
