#pragma once

#include <functional>

#include "schema/dtd/dtd.hpp"

/// This header builds, prunes and prints the content models of a DTD, and makes them deterministic
/// as XML 1.0 requires (section 3.2.1 and appendix E).
namespace oddsmith::dtd {

ContentModel element_model(std::string name, Occurs occurs = {});
ContentModel group_model(Connector connector, std::vector<ContentModel> members,
                         Occurs occurs = {});

/// Returns the model that the declared content ANY stands for: text and every declared element.
ContentModel any_content_model(const Dtd& dtd);

template <class MaybeConstModel, class Visit>
void for_each_model(MaybeConstModel& model, const Visit& visit) {
  visit(model);
  for (auto& member : model.members) for_each_model(member, visit);
}

/// Returns the names of the elements in a model, each once and in order.
Names names_in(const ContentModel& model);
bool has_text(const ContentModel& model);

/// Tells whether two models allow the same children, and both have text or neither.
bool are_equivalent(const ContentModel& a, const ContentModel& b);

/// Prints a model as it stands in a declaration, such as "(a, (b | c)*)".
std::string as_text(const ContentModel& model);

struct PrunedModel {
  std::optional<ContentModel> model;  ///< It has no value if nothing is left.
  Names dropped;  ///< These are the elements that the model required, and has lost.
};

/// Removes the elements that are absent. That does not change what the model allows, unless it
/// requires one of them.
PrunedModel prune(const ContentModel& model,
                  const std::function<bool(const std::string&)>& is_present);

/// Spells out the orders of each '&' group that is not a mere interleave, unless they are too many.
ContentModel expand_and_groups(ContentModel model);

struct Converted {
  ContentModel model;
  bool is_exact = true;  ///< If this is false, the model allows more than the original.
};

/// Returns a model that has no '&', is deterministic, and has text only as in (#PCDATA | a | b)*.
Converted for_xml(const ContentModel& model);

/// Lets these elements stand before and after each child.
ContentModel with_inclusions(const ContentModel& model, const Names& included);
ContentModel with_inclusions(const ContentModel& model, const ContentModel& addition);

}  // namespace oddsmith::dtd
