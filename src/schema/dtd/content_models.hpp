#pragma once

#include <functional>

#include "schema/dtd/dtd.hpp"

namespace oddsmith::dtd {

ContentModel element_model(std::string name, Occurs occurs = {});
ContentModel group_model(Connector connector, std::vector<ContentModel> members,
                         Occurs occurs = {});

template <class MaybeConstModel, class Visit>
void for_each_model(MaybeConstModel& model, const Visit& visit) {
  visit(model);
  for (auto& member : model.members) for_each_model(member, visit);
}

/// Each once, in order.
Names names_in(const ContentModel& model);
bool has_text(const ContentModel& model);

/// As in a declaration: "(a, (b | c)*)".
std::string as_text(const ContentModel& model);

struct PrunedModel {
  std::optional<ContentModel> model;  ///< None if nothing is left.
  Names dropped;  ///< Elements without which it could not have matched, and which it has lost.
};

/// Without the elements that are absent. That changes nothing in what it allows, unless it needs
/// them.
PrunedModel prune(const ContentModel& model,
                  const std::function<bool(const std::string&)>& is_present);

/// Spells out the orders of each '&' group that is not a mere interleave, unless they are too many.
ContentModel expand_and_groups(ContentModel model);

struct Converted {
  ContentModel model;
  bool is_exact = true;  ///< If not, it allows more.
};

/// With no '&', deterministic, and with text only as in (#PCDATA | a | b)*.
Converted for_xml(const ContentModel& model);

/// Lets these elements stand before and after each child.
ContentModel with_inclusions(const ContentModel& model, const Names& included);
ContentModel with_inclusions(const ContentModel& model, const ContentModel& addition);

}  // namespace oddsmith::dtd
