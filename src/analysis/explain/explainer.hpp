#pragma once

#include "analysis/compare/trimmed_grammar.hpp"
#include "analysis/explain/explanation.hpp"
#include "analysis/validation/loaded_schema.hpp"
#include "schema/model/reference_paths.hpp"

/// This header declares the class behind explain(), whose parts are in a file for each kind of
/// question.
namespace oddsmith::explain {

using compare::SimplePatterns;
using grammar::ElementPattern;
using grammar::Kind;
using grammar::SimplePattern;

/// This is a question about a name, or about one attribute or child of what bears that name.
struct Query {
  enum class Topic { whole, attribute, child };

  std::string_view name;
  Topic topic = Topic::whole;
  std::string_view part;  ///< This is the name of the attribute or the child.
};

/// Answers one question.
class Explainer {
 public:
  Explainer(const validation::LoadedSchema& loaded, bool lists_all)
      : loaded_(loaded), lists_all_(lists_all) {}

  Explanation answer(const Query& query) &&;

 private:
  static const Spec* spec_of(const ElementPattern& element);
  /// Finds elements by their name in documents, with or without a prefix, or else by their ident.
  std::vector<const ElementPattern*> elements_named(std::string_view name) const;
  static std::string name_of(const ElementPattern& element);
  std::string listed(const SimplePatterns& leaves) const;
  void add_title(const std::string& name, std::string_view summary);
  /// Adds a content model, with its macros and datatypes written out below it. A class can be asked
  /// about by itself.
  void add_model(const Pattern& pattern, const std::string& label, SourceLocation at);
  void explain_element(const ElementPattern& element);
  static SimplePatterns parents_in(compare::TrimmedGrammar& trimmed_grammar,
                                   const SimplePattern* child);
  void add_parents(const ElementPattern& element);
  SimplePatterns parents_in_source(const ElementPattern& element);
  void add_parts(const Spec& spec);
  void add_attributes(const Spec& spec);
  void explain_spec(const Spec& spec);
  void explain_excluded(std::string_view name);
  void add_values(const SimplePattern& leaf);
  void explain_attribute(const ElementPattern& element, std::string_view name);
  void explain_attribute(const Spec& parent, std::string_view name);
  /// A class has no pattern of its own in the grammar; any element that has its attribute will do.
  const SimplePattern* leaf_of(const Spec& parent, const AttributeSpec& attribute) const;
  void add_derivation(const ElementPattern& element, const Pattern& leaf);
  void explain_child(const ElementPattern& parent, std::string_view name);
  /// What a prefix stands for is not known here, so the wildcard's own words must say whether it
  /// fits.
  void add_wildcards(const ElementPattern& parent, bool is_foreign);
  void add_fix_hint(const ElementPattern& parent, const Spec& child);

  const validation::LoadedSchema& loaded_;
  bool lists_all_;
  const CompiledOdd* odd_ = loaded_.odd();
  const DefinitionIndex index_ = index_of(loaded_.rng_grammar());
  type_inclusion::RegularLanguages languages_;
  compare::TrimmedGrammar trimmed_grammar_{loaded_.grammar(), languages_};
  std::optional<grammar::Grammar> source_;
  Explanation out_;
};

}  // namespace oddsmith::explain
