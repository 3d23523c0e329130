#pragma once

#include "compare/side.hpp"
#include "explain/lines.hpp"
#include "model/routes.hpp"
#include "validate/rules.hpp"

namespace oddsmith::explain {

using compare::Nodes;
using grammar::Element;
using grammar::Kind;
using grammar::Node;

/// Answers one question. There is a file for each sort of question.
class Explainer {
 public:
  Explainer(const validation::Rules& rules, bool lists_all)
      : rules_(rules), lists_all_(lists_all) {}

  Explanation answer(std::string_view query) &&;

 private:
  static const Spec* spec_of(const Element& element);
  /// By its name in documents, with or without a prefix, or else by its ident.
  std::vector<const Element*> elements_named(std::string_view name) const;
  static std::string name_of(const Element& element);
  std::string listed(const Nodes& leaves) const;
  void add_title(const std::string& name, std::string_view summary);
  /// Macros and datatypes are spelt out below it. A class can be asked about by itself.
  void add_model(const Pattern& pattern, const std::string& label, Position at);
  void tell_of_element(const Element& element);
  static Nodes parents_in(compare::Side& side, const Node* child);
  void add_places(const Element& element);
  Nodes parents_in_source(const Element& element);
  void add_parts(const Spec& spec);
  void add_attributes(const Spec& spec);
  void tell_of_spec(const Spec& spec);
  void tell_of_absent(std::string_view name);
  void add_values(const Node& leaf);
  void tell_of_attribute(const Element& element, std::string_view name);
  void tell_of_attribute(const Spec& holder, std::string_view name);
  /// A class has no pattern of its own in the grammar; any element that has its attribute will do.
  const Node* leaf_of(const Spec& holder, const AttributeSpec& attribute) const;
  void add_route(const Element& element, const Pattern& leaf);
  void tell_of_child(const Element& parent, std::string_view name);
  /// What a prefix stands for is not known here, so the wildcard's own words must say whether it
  /// fits.
  void add_wildcards(const Element& parent, bool is_foreign);
  void add_remedy(const Element& parent, const Spec& child);

  const validation::Rules& rules_;
  bool lists_all_;
  const Schema* odd_ = rules_.odd();
  const DefinitionIndex index_ = index_of(rules_.definitions());
  values::Strings strings_;
  compare::Side side_{rules_.grammar(), strings_};
  std::optional<grammar::Grammar> source_;
  Explanation out_;
};

}  // namespace oddsmith::explain
