#pragma once

#include "analysis/ide/attribute_info.hpp"
#include "analysis/ide/snippet.hpp"

/// This header writes new markup for one place in a document, with all that the schema requires.
namespace oddsmith::ide {

struct WrittenName {
  std::string qualified;
  /// If the namespace is not in scope, this declares it. It starts with a space.
  std::string declaration;
};

class SkeletonWriter {
 public:
  /// The document must have a grammar. The markup will stand in `scope`.
  SkeletonWriter(const Document& document, const ElementSyntax* scope);

  WrittenName element_name(const NameClass& name) const { return element_name(name, namespace_); }
  WrittenName attribute_name(const NameClass& name) const;

  /// Each takes a leaf with a single name. An element lacks its first '<', which is often typed
  /// already, and a start tag lacks its '>' too.
  Snippet element(const SimplePattern& leaf) const;
  Snippet start_tag(const SimplePattern& leaf) const;
  Snippet attribute(const SimplePattern& leaf) const;

 private:
  WrittenName element_name(const NameClass& name, std::string_view default_namespace) const;
  const SimplePattern* write_start_tag(const SimplePattern& leaf, const WrittenName& name,
                                       Snippet& out) const;
  void write_element(const SimplePattern& leaf, std::string_view default_namespace, unsigned depth,
                     Snippet& out) const;
  validation::Leaves required_children(const SimplePattern* state) const;

  const SyntaxTree& tree_;
  validation::ValidatorState& validator_;
  const ElementSyntax* scope_;
  std::string_view namespace_;
  bool is_in_text_ = false;  ///< A line break would then become a part of the sentence.
};

/// Returns the leaves that have a single name, each name once, in alphabetical order.
validation::Leaves named_leaves(validation::Leaves leaves);

/// Returns the one of several elements that people most often mean, or null if none stands out.
const SimplePattern* usual_choice(const validation::Leaves& elements);

}  // namespace oddsmith::ide
