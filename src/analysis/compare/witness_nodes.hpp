#pragma once

#include <deque>

#include "analysis/compare/names.hpp"
#include "analysis/type_inclusion/samples.hpp"

/// This header builds the nodes of witness documents, and finds the smallest that match each
/// pattern by a fixpoint iteration.
namespace oddsmith::compare {

/// A size counts the nodes of a document. One that may not exist weighs more than any that does.
using Size = double;
inline constexpr Size uncertain_cost = 1e12;
inline constexpr Size impossible = std::numeric_limits<Size>::infinity();

/// This is an element, an attribute or a text of a witness.
struct WitnessNode {
  enum class Category { element, attribute, text };
  /// Says why there may be no such node.
  enum class Uncertainty { none, value, id, size };

  Category category;
  Name name;
  const SimplePattern* leaf = nullptr;  ///< The node was made for this pattern.
  std::string text;
  std::vector<const WitnessNode*> parts;
  Uncertainty uncertainty = Uncertainty::none;
  Size size = 0;
  bool is_certain = true;  ///< Nothing in it is uncertain, at any depth.
};

using WitnessNodes = std::vector<const WitnessNode*>;

bool are_certain(const WitnessNodes& parts);

/// Makes and keeps the witness nodes of one grammar, and knows the smallest for each pattern.
class WitnessBuilder {
 public:
  WitnessBuilder(const grammar::Grammar& grammar, type_inclusion::ValueOracle& values);

  /// Works out the node's size, and keeps the node for as long as the builder lives.
  const WitnessNode* save(WitnessNode witness_node);

  /// Returns the size of the smallest content that matches, or `impossible` if nothing does.
  Size min_size(const SimplePattern* node);
  void add_smallest(const SimplePattern* node, WitnessNodes& parts);
  const WitnessNode* smallest(const ElementPattern& element);
  const WitnessNode* some_text() const { return some_text_; }

 private:
  Size size_from_operands(const SimplePattern& node);
  WitnessNode with_value(WitnessNode witness_node, const SimplePattern* value);

  type_inclusion::ValueOracle& values_;
  std::deque<WitnessNode> nodes_;
  /// It is indexed by the id of a pattern, and is negative where the size is not known yet.
  std::vector<Size> sizes_;
  std::unordered_map<const ElementPattern*, const WitnessNode*> smallest_;
  const WitnessNode* some_text_ = save({.category = WitnessNode::Category::text, .text = "text"});
};

}  // namespace oddsmith::compare
