#pragma once

#include "analysis/ide/syntax_tree.hpp"
#include "analysis/validation/matcher.hpp"

/// This header finds the state of a grammar at one place in a document, without validating all that
/// comes before. It looks at the ancestors of the place, and at the names of their children.
namespace oddsmith::ide {

using grammar::SimplePattern;

/// It passes over errors as validation does. A null state means that the schema does not have the
/// element, so that nothing is known of its content.
class GrammarWalker {
 public:
  /// `start` is the state in which the outermost elements of the text stand.
  GrammarWalker(const SyntaxTree& tree, validation::ValidatorState& validator,
                const SimplePattern* start);

  validation::ValidatorState& validator() const { return validator_; }

  /// Returns the state of an element, or of the document, after the content before an offset.
  const SimplePattern* state_at(const ElementSyntax* parent, std::size_t offset);
  /// Returns the state of an element just after its name.
  const SimplePattern* entered(const ElementSyntax& element);
  /// Returns its state after its attributes, but for the one that starts at `skipped`.
  const SimplePattern* with_attributes(const ElementSyntax& element, std::size_t skipped = 0);

  const grammar::ElementPattern* pattern_of(const ElementSyntax& element);
  /// Returns the set of the attribute patterns that have the name of an attribute, or null.
  const SimplePattern* patterns_of(const AttributeSyntax& attribute, const ElementSyntax& element);

  /// Returns the state at the end of a start tag, as if it had the attributes that it needs.
  const SimplePattern* close_start_tag(const SimplePattern* state);

  /// Derives by a range of an element's content, up to so many children. It passes over no error.
  const SimplePattern* derive_over(const SimplePattern* state, const ElementSyntax* parent,
                                   Range range, std::size_t most_children = SIZE_MAX);

  grammar::NameId name_of(const ElementSyntax& element);

 private:
  /// This is how far the content of one element has been read.
  struct Progress {
    const SimplePattern* initial;
    const SimplePattern* state;
    const ElementSyntax* next_child;
    std::size_t offset;
  };

  Progress begin(const ElementSyntax* element, const SimplePattern* entered);
  Progress& progress_in(const ElementSyntax* parent);
  void advance(Progress& progress, std::size_t offset, unsigned depth);
  const SimplePattern* open(const SimplePattern* state, const ElementSyntax& child);
  const SimplePattern* after_child(const SimplePattern* state, const ElementSyntax& child,
                                   unsigned depth);
  const SimplePattern* after_text(const SimplePattern* state, Range range);
  const SimplePattern* after_attributes(const SimplePattern* state, const ElementSyntax& element,
                                        std::size_t skipped);

  const SyntaxTree& tree_;
  validation::ValidatorState& validator_;
  grammar::Derivatives& derivatives_ = validator_.derivatives;
  validation::ErrorRecovery& recovery_ = validator_.recovery;
  const SimplePattern* start_;
  grammar::NameId include_ = derivatives_.name(ns::xinclude, "include");
  std::unordered_map<const ElementSyntax*, Progress> progress_;
  /// These are the names among the children of the parent that was asked about last.
  std::unordered_map<std::string_view, grammar::NameId> names_;
  std::uint32_t parent_of_names_ = ElementSyntax::no_parent;
};

/// The namespaces in scope at an element give the meaning of a QName in a value.
class NamespaceScope : public datatypes::ValueContext {
 public:
  NamespaceScope(const SyntaxTree& tree, const ElementSyntax* element)
      : tree_(tree), element_(element) {}

  std::optional<std::string_view> namespace_of(std::string_view prefix) const override {
    return tree_.namespace_of(prefix, element_);
  }
  bool is_unparsed_entity(std::string_view /*name*/) const override { return true; }

 private:
  const SyntaxTree& tree_;
  const ElementSyntax* element_;
};

}  // namespace oddsmith::ide
