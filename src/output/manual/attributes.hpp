#pragma once

#include "output/manual/containment.hpp"
#include "output/manual/context.hpp"

/// This header describes attributes, with their usage, datatypes and values, for the reference
/// entries.
namespace oddsmith::manual {

/// It shows a spec's own attributes in full, and lists the inherited ones by their classes.
class AttributeSectionBuilder {
 public:
  AttributeSectionBuilder(ManualContext& context, Containment& containment)
      : context_(context), build_(context.build), containment_(containment) {}

  ManualNodes of(const Entry& entry);

 private:
  struct UsedAttribute {
    const ResolvedAttribute* attribute;
    bool is_alternative;  ///< It is in a choice, so its own usage does not tell all.

    friend bool operator<(const UsedAttribute& a, const UsedAttribute& b) {
      return std::tie(a.attribute, a.is_alternative) < std::tie(b.attribute, b.is_alternative);
    }
  };

  void collect(const AttributeTree& tree, bool is_alternative, std::vector<UsedAttribute>& used,
               ManualNodes& choices) const;
  ManualNode choice_among(const AttributeTree& tree) const;
  ManualNodes described(const UsedAttribute& used, const ProseContext& scope);
  ManualNodes inherited(const std::vector<UsedAttribute>& used);
  const ManualNode& from_one_class(const std::vector<UsedAttribute>& used);
  ManualNodes from_relax_ng(const Entry& element, const std::vector<UsedAttribute>& used);

  ManualContext& context_;
  const NodeBuilder& build_;
  Containment& containment_;
  std::map<std::vector<UsedAttribute>, ManualNode> class_rows_;
};

ManualNode badge_of(const NodeBuilder& build, std::optional<Usage> usage);

/// Returns the datatype and how many values there may be, or nothing if there is no datatype.
ManualNodes datatype_of(ManualContext& context, const AttributeSpec& attribute);

/// Returns the default as documents spell it, or nothing if there is none.
ManualNodes default_of(const ManualContext& context, const AttributeSpec& attribute);

/// Returns the heading for the type of a list, such as "Legal values".
Phrase heading_of(const ValueList& list);

/// Returns each value with its description.
ManualNodes values_of(ManualContext& context, const ValueList& list, const ProseContext& scope);

}  // namespace oddsmith::manual
