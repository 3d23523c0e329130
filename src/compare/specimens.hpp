#pragma once

#include <deque>

#include "compare/names.hpp"
#include "values/samples.hpp"

namespace oddsmith::compare {

/// Counts the pieces of a document. One that may not exist weighs more than any that does.
using Size = double;
inline constexpr Size doubtful = 1e12;
inline constexpr Size impossible = std::numeric_limits<Size>::infinity();

/// A piece of a document.
struct Specimen {
  enum class Sort { element, attribute, text };
  /// Why there may be no such piece.
  enum class Doubt { none, value, id, size };

  Sort sort;
  Name name;
  const Node* leaf = nullptr;  ///< The pattern that it was made for.
  std::string text;
  std::vector<const Specimen*> parts;
  Doubt doubt = Doubt::none;
  Size size = 0;
  bool is_certain = true;  ///< No doubt is in it, at any depth.
};

using Parts = std::vector<const Specimen*>;

bool are_certain(const Parts& parts);

/// Makes and keeps the specimens of one grammar, and knows the smallest for each pattern.
class Specimens {
 public:
  Specimens(const grammar::Grammar& grammar, values::Values& values);

  /// Works out its size.
  const Specimen* keep(Specimen specimen);

  /// Of the least that matches; `impossible` if nothing does.
  Size least_size(const Node* node);
  void add_least(const Node* node, Parts& parts);
  const Specimen* least(const Element& element);
  const Specimen* some_text() const { return some_text_; }

 private:
  Size size_from_operands(const Node& node);
  Specimen with_value(Specimen specimen, const Node* value);

  values::Values& values_;
  std::deque<Specimen> kept_;
  std::vector<Size> sizes_;  ///< By the id of a node; negative where it is not known yet.
  std::unordered_map<const Element*, const Specimen*> least_;
  const Specimen* some_text_ = keep({.sort = Specimen::Sort::text, .text = "text"});
};

}  // namespace oddsmith::compare
