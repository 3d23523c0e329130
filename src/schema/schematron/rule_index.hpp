#pragma once

#include <algorithm>
#include <array>

#include "schema/schematron/schema.hpp"

/// This header finds the few rules that may be for a node, by its kind and its name.
namespace oddsmith::schematron {

/// The nodes that it is asked about must have their names from one arena.
class RuleIndex {
 public:
  /// This is one alternative of the context of a rule.
  struct Candidate {
    const Pattern* pattern;
    const Rule* rule;
    const xpath::PathPattern* context;
    /// If this is set, the context matches only a node with such an attribute.
    const xpath::NodeTest* needed_attribute;

    bool may_match(const xpath::XdmNode& node) const {
      const auto attributes = node.attributes();
      return needed_attribute == nullptr ||
             std::any_of(attributes.begin(), attributes.end(),
                         [&](auto& each) { return needed_attribute->passes(each); });
    }
  };

  void add(const Pattern& pattern);
  /// They are in the order of the schema.
  const std::vector<Candidate>& candidates_for(const xpath::XdmNode& node);

 private:
  using Candidates = std::vector<Candidate>;

  /// It is looked up by the kind of a node, and then by the serial number of its name.
  using Table = std::array<std::vector<std::optional<Candidates>>, 7>;

  Candidates all_;
  Table by_name_;
  Table bare_by_name_;  ///< This is for nodes with no attributes, which most are.
};

}  // namespace oddsmith::schematron
