#pragma once

#include <deque>

#include "analysis/compare/names.hpp"
#include "analysis/type_inclusion/samples.hpp"

namespace oddsmith::compare {

/// Counts the pieces of a document. One that may not exist weighs more than any that does.
using Size = double;
inline constexpr Size uncertain_cost = 1e12;
inline constexpr Size impossible = std::numeric_limits<Size>::infinity();

/// A piece of a document.
struct WitnessNode {
  enum class Category { element, attribute, text };
  /// Why there may be no such piece.
  enum class Uncertainty { none, value, id, size };

  Category category;
  Name name;
  const SimplePattern* leaf = nullptr;  ///< The pattern that it was made for.
  std::string text;
  std::vector<const WitnessNode*> parts;
  Uncertainty uncertainty = Uncertainty::none;
  Size size = 0;
  bool is_certain = true;  ///< No doubt is in it, at any depth.
};

using WitnessNodes = std::vector<const WitnessNode*>;

bool are_certain(const WitnessNodes& parts);

/// Makes and keeps the specimens of one grammar, and knows the smallest for each pattern.
class WitnessBuilder {
 public:
  WitnessBuilder(const grammar::Grammar& grammar, type_inclusion::ValueOracle& values);

  /// Works out its size.
  const WitnessNode* keep(WitnessNode witness_node);

  /// Of the least that matches; `impossible` if nothing does.
  Size least_size(const SimplePattern* node);
  void add_least(const SimplePattern* node, WitnessNodes& parts);
  const WitnessNode* least(const ElementPattern& element);
  const WitnessNode* some_text() const { return some_text_; }

 private:
  Size size_from_operands(const SimplePattern& node);
  WitnessNode with_value(WitnessNode witness_node, const SimplePattern* value);

  type_inclusion::ValueOracle& values_;
  std::deque<WitnessNode> kept_;
  std::vector<Size> sizes_;  ///< By the id of a node; negative where it is not known yet.
  std::unordered_map<const ElementPattern*, const WitnessNode*> least_;
  const WitnessNode* some_text_ = keep({.category = WitnessNode::Category::text, .text = "text"});
};

}  // namespace oddsmith::compare
