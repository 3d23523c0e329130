#include "schema/dtd/content_models.hpp"

#include "schema/automata/automaton.hpp"
#include "schema/automata/determinise.hpp"

namespace oddsmith::dtd {
namespace {

using automata::Particle;
using Test = std::function<bool(const std::string&)>;

bool is_nothing(const ContentModel& model) {
  return model.kind == ContentModel::Kind::group && model.members.empty();
}

Occurs product(Occurs a, Occurs b) { return {std::min(a.min, b.min), std::max(a.max, b.max)}; }

ContentModel unwrapped(ContentModel group) {
  if (group.members.size() != 1) return group;
  group.members.front().occurs = product(group.members.front().occurs, group.occurs);
  return std::move(group.members.front());
}

/// A group with no members stands for emptiness here. No result means that nothing matches.
std::optional<ContentModel> without_absent(const ContentModel& model, const Test& is_present,
                                           Names* dropped) {
  if (model.kind != ContentModel::Kind::group &&
      (model.kind != ContentModel::Kind::element || is_present(model.name)))
    return model;
  const bool is_choice = model.connector == Connector::alternate;
  ContentModel result = group_model(model.connector, {}, model.occurs);
  bool can_match = model.kind == ContentModel::Kind::group && !is_choice;
  for (const ContentModel& member : model.members) {
    auto kept = without_absent(member, is_present, nullptr);
    if (!kept && !is_choice && dropped != nullptr)
      kept = without_absent(member, is_present, dropped);
    can_match = is_choice ? can_match || kept : can_match && kept;
    if (kept && is_choice && is_nothing(*kept)) result.occurs.min = 0;
    if (kept && !is_nothing(*kept)) result.members.push_back(std::move(*kept));
  }
  if (!can_match && model.occurs.min == 0) return ContentModel{};
  if (!can_match && dropped == nullptr) return std::nullopt;
  if (!can_match && !model.members.empty())
    return without_absent(model.members.front(), is_present, dropped);
  if (!can_match) dropped->push_back(model.name);
  return unwrapped(std::move(result));
}

Particle as_particle(const ContentModel& model, const Names& names) {
  if (model.kind == ContentModel::Kind::element) {
    const auto symbol =
        static_cast<std::size_t>(std::find(names.begin(), names.end(), model.name) - names.begin());
    return repeat(Particle::leaf(automata::SymbolSet(symbol)), model.occurs);
  }
  std::vector<Particle> members;
  for (const ContentModel& member : model.members) members.push_back(as_particle(member, names));
  return repeat(combine(model.connector, std::move(members)), model.occurs);
}

/// Simplifying could hide an ambiguity that a parser would see, as in (a | a).
Particle as_written(const ContentModel& model, const Names& names) {
  if (model.kind == ContentModel::Kind::element) return as_particle(model, names);
  Particle group{Particle::Kind::group, model.connector, model.occurs};
  for (const ContentModel& member : model.members)
    group.children.push_back(as_written(member, names));
  return group;
}

/// A DTD has no counts.
ContentModel with_counts(ContentModel once, Occurs occurs) {
  if (occurs.min <= 1 && (occurs.max == 1 || occurs.max == Occurs::unbounded)) {
    once.occurs = product(once.occurs, occurs);
    return once;
  }
  const Occurs rest{occurs.min == 0 ? 0 : occurs.min - 1,
                    occurs.max == Occurs::unbounded ? occurs.max : occurs.max - 1};
  return group_model(Connector::sequence, {once, with_counts(once, rest)},
                     occurs.min == 0 ? optionally : Occurs{});
}

ContentModel as_model(const Particle& particle, const Names& names) {
  std::vector<ContentModel> members;
  for (const auto symbol : particle.symbols.members())
    members.push_back(element_model(names[symbol]));
  for (const auto& child : particle.children) members.push_back(as_model(child, names));
  ContentModel once =
      members.size() == 1
          ? members.front()
          : group_model(particle.is_leaf() ? Connector::alternate : particle.connector, members);
  return with_counts(std::move(once), particle.occurs);
}

ContentModel any_order(const std::vector<ContentModel>& members) {
  if (members.size() == 1) return members.front();
  std::vector<ContentModel> orders;
  for (std::size_t i = 0; i < members.size(); ++i) {
    std::vector<ContentModel> others = members;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    orders.push_back(group_model(Connector::sequence, {members[i], any_order(others)}));
  }
  return group_model(Connector::alternate, std::move(orders));
}

/// Returns whether text and each element may come anywhere, any number of times.
bool is_free_mixture(const ContentModel& model, bool is_repeated) {
  is_repeated = is_repeated || model.occurs.max > 1;
  if (model.kind != ContentModel::Kind::group)
    return is_repeated || model.kind == ContentModel::Kind::text;
  const bool is_choice = model.connector == Connector::alternate && is_repeated;
  return (is_choice || model.members.size() == 1) &&
         std::all_of(model.members.begin(), model.members.end(),
                     [&](auto& each) { return is_free_mixture(each, is_repeated); });
}

std::string_view separator_for(Connector connector) {
  if (connector == Connector::sequence) return ", ";
  return connector == Connector::alternate ? " | " : " & ";
}

const char* occurrence_indicator(Occurs occurs) {
  if (occurs.max > 1) return occurs.min == 0 ? "*" : "+";
  return occurs.min == 0 ? "?" : "";
}

std::string text_of(const ContentModel& model) {
  std::vector<std::string> members;
  for (const ContentModel& member : model.members) members.push_back(text_of(member));

  if (model.kind == ContentModel::Kind::text) return "#PCDATA";
  if (model.kind == ContentModel::Kind::entity) return '%' + model.name + ';';
  const std::string once = model.kind == ContentModel::Kind::element
                               ? model.name
                               : '(' + join(members, separator_for(model.connector)) + ')';
  return once + occurrence_indicator(model.occurs);
}

ContentModel after_each_child(const ContentModel& model, const ContentModel& addition) {
  // Text can go on after each inclusion.
  if (model.kind != ContentModel::Kind::group)
    return group_model(Connector::sequence, {{model.kind, model.name}, addition},
                       model.kind == ContentModel::Kind::text ? zero_or_more : model.occurs);
  ContentModel result = model;
  for (ContentModel& member : result.members) member = after_each_child(member, addition);
  return result;
}

}  // namespace

ContentModel element_model(std::string name, Occurs occurs) {
  return {.kind = ContentModel::Kind::element, .name = std::move(name), .occurs = occurs};
}

ContentModel group_model(Connector connector, std::vector<ContentModel> members, Occurs occurs) {
  return {.connector = connector, .occurs = occurs, .members = std::move(members)};
}

ContentModel any_content_model(const Dtd& dtd) {
  ContentModel any = group_model(Connector::alternate, {{ContentModel::Kind::text}}, zero_or_more);
  for (const ElementDecl& each : dtd.elements) any.members.push_back(element_model(each.name));
  return any;
}

Names names_in(const ContentModel& model) {
  Names names;
  for_each_model(model, [&](const ContentModel& each) {
    if (each.kind == ContentModel::Kind::element && !contains(names, each.name))
      names.push_back(each.name);
  });
  return names;
}

bool are_equivalent(const ContentModel& a, const ContentModel& b) {
  if (a == b) return true;
  const Names names = names_in(a);
  const Names others = names_in(b);
  return has_text(a) == has_text(b) &&
         std::is_permutation(names.begin(), names.end(), others.begin(), others.end()) &&
         automata::are_equivalent(as_particle(a, names), as_particle(b, names));
}

bool has_text(const ContentModel& model) {
  return model.kind == ContentModel::Kind::text ||
         std::any_of(model.members.begin(), model.members.end(), has_text);
}

std::string as_text(const ContentModel& model) {
  return model.kind == ContentModel::Kind::group ? text_of(model) : '(' + text_of(model) + ')';
}

PrunedModel prune(const ContentModel& model, const Test& is_present) {
  PrunedModel result;
  result.model = without_absent(model, is_present, nullptr);
  if (!result.model) result.model = without_absent(model, is_present, &result.dropped);
  if (result.model && is_nothing(*result.model)) result.model.reset();
  return result;
}

ContentModel expand_and_groups(ContentModel model) {
  constexpr std::size_t max_members = 6;
  for (ContentModel& member : model.members) member = expand_and_groups(std::move(member));
  const auto is_single = [](const ContentModel& each) {
    return each.kind == ContentModel::Kind::element && each.occurs.max == 1;
  };
  if (model.connector != Connector::interleave || model.members.size() > max_members ||
      std::all_of(model.members.begin(), model.members.end(), is_single))
    return model;
  return group_model(Connector::sequence, {any_order(model.members)}, model.occurs);
}

Converted for_xml(const ContentModel& model) {
  const Names names = names_in(model);
  if (has_text(model)) {
    std::vector<ContentModel> members{{ContentModel::Kind::text}};
    for (const auto& name : names) members.push_back(element_model(name));
    return {group_model(Connector::alternate, std::move(members),
                        names.empty() ? Occurs{} : zero_or_more),
            is_free_mixture(model, false) || names.empty()};
  }
  const Particle particle = as_particle(expand_and_groups(model), names);
  bool is_plain = true;
  for_each_model(model, [&](const ContentModel& each) {
    is_plain = is_plain && (each.connector != Connector::interleave || each.members.size() < 2);
  });
  if (is_plain && is_deterministic(as_written(model, names))) return {model};
  const auto [result, is_exact] = determinise(particle);
  return {as_model(result, names), is_exact};
}

ContentModel with_inclusions(const ContentModel& model, const Names& included) {
  if (included.empty()) return model;
  std::vector<ContentModel> members;
  for (const auto& name : included) members.push_back(element_model(name));
  return with_inclusions(model,
                         group_model(Connector::alternate, std::move(members), zero_or_more));
}

ContentModel with_inclusions(const ContentModel& model, const ContentModel& addition) {
  if (is_free_mixture(model, false) && has_text(model))
    return group_model(Connector::alternate, {model, addition}, zero_or_more);
  return group_model(Connector::sequence, {addition, after_each_child(model, addition)});
}

}  // namespace oddsmith::dtd
