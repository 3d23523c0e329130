#pragma once

#include <functional>

#include "dtd/dtd.hpp"

namespace oddsmith::dtd {

Model element_model(std::string name, Occurs occurs = {});
Model group_model(Connector connector, std::vector<Model> members, Occurs occurs = {});

template <class MaybeConstModel, class Visit>
void for_each_model(MaybeConstModel& model, const Visit& visit) {
  visit(model);
  for (auto& member : model.members) for_each_model(member, visit);
}

/// Each once, in order.
Names names_in(const Model& model);
bool has_text(const Model& model);

/// As in a declaration: "(a, (b | c)*)".
std::string as_text(const Model& model);

struct Pruned {
  std::optional<Model> model;  ///< None if nothing is left.
  Names dropped;  ///< Elements without which it could not have matched, and which it has lost.
};

/// Without the elements that are absent. That changes nothing in what it allows, unless it needs
/// them.
Pruned prune(const Model& model, const std::function<bool(const std::string&)>& is_present);

/// Spells out the orders of each '&' group that is not a mere interleave, unless they are too many.
Model with_plain_interleaves(Model model);

struct Converted {
  Model model;
  bool is_exact = true;  ///< If not, it allows more.
};

/// With no '&', deterministic, and with text only as in (#PCDATA | a | b)*.
Converted for_xml(const Model& model);

/// Lets these elements stand before and after each child.
Model with_inclusions(const Model& model, const Names& included);
Model with_inclusions(const Model& model, const Model& addition);

}  // namespace oddsmith::dtd
