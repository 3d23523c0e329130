#pragma once

#include "analysis/validation/loaded_schema.hpp"
#include "legacy/p5/tree.hpp"
#include "schema/grammar/derivatives.hpp"

/// This header asks the grammar of an ODD what an element may have, so that the conversion holds no
/// copy of P5's rules.
namespace oddsmith::p5 {

/// This is a child as a grammar sees it: the name of a TEI element, "{namespace}name", or "text()".
using Symbol = std::string;
using Symbols = std::vector<Symbol>;

inline constexpr std::string_view text_symbol = "text()";

Symbol symbol_of(std::string_view ns, std::string_view name);
Symbol symbol_of(const Node& content);
Symbols symbols_in(const Node& element);
inline bool is_foreign(const Symbol& symbol) { return symbol.starts_with('{'); }

/// An ODD may have a probe for each model class: an element of this namespace that has the name of
/// the class, is a member of it, and has the global attributes. An element of another namespace
/// that the ODD does not declare then matches wherever any probe does.
inline constexpr std::string_view probe_namespace = "urn:oddsmith:probe";

/// One thread at a time may use it. The schema must be an ODD, and outlive it.
class SchemaMatcher {
 public:
  using State = const grammar::SimplePattern*;

  explicit SchemaMatcher(const validation::LoadedSchema& schema);

  const CompiledOdd& odd() const { return odd_; }
  bool has_element(const Symbol& element) const { return elements_.contains(element); }
  bool is_member(const Symbol& element, std::string_view model_class) const;

  /// Returns null if the element has no such attribute.
  const ResolvedAttribute* find_attribute(const Symbol& element, const std::string& name) const;
  /// `type` is what follows "teidata." in the name of the datatype.
  bool has_datatype(const Symbol& element, const std::string& name, std::string_view type) const;
  bool is_pointer(const Symbol& element, const std::string& name) const {
    return has_datatype(element, name, "pointer");
  }
  bool allows_value(const Symbol& element, const std::string& name, std::string_view value);
  std::vector<std::string> required_attributes(const Symbol& element) const;

  State start(const Symbol& element);
  /// Returns null if the child cannot come next.
  State after(State state, const Symbol& child);
  bool may_contain(const Symbol& element, const Symbol& child);
  /// Tells whether the child can come now or later.
  bool has_place(State state, const Symbol& child);

  bool accepts(const Symbol& element, const Symbols& children);
  bool accepts(const Node& element);
  /// Tells whether its content is a value of a datatype.
  bool has_data(const Symbol& element) {
    return (start(element)->content_flags & grammar::data_flag) != 0;
  }

 private:
  struct Element {
    const grammar::ElementPattern* pattern;
    std::unordered_map<std::string_view, const ResolvedAttribute*> attributes;
    std::vector<std::string> required;
    State content = nullptr;
  };

  const Element& element_for(const Symbol& symbol) const;
  State leaves_for(const Symbol& child);
  State without_attributes(State pattern);

  const CompiledOdd& odd_;
  grammar::Derivatives derivatives_;
  std::unordered_map<Symbol, Element> elements_;
  Symbol some_probe_;
  State probes_;
  std::map<std::pair<State, State>, bool> places_;
};

}  // namespace oddsmith::p5
