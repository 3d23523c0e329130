#include <fmt/core.h>

#include "legacy/p5/conversion_context.hpp"

namespace oddsmith::p5 {
namespace {

/// Takes the attributes that the table gives one of these actions. Those with no text say nothing.
std::vector<std::pair<Attribute, const Rule*>> take_attributes(Node& element,
                                                               Mapping::Actions actions,
                                                               const ConversionContext& context) {
  std::vector<std::pair<Attribute, const Rule*>> taken;
  std::erase_if(element.attributes, [&](const Attribute& each) {
    const Rule* rule = context.rule_for(element, each);
    if (rule == nullptr || !contains(actions, rule->action)) return false;
    if (rule->action == Action::content &&
        context.p5.allows_value(element.name, each.name, each.value))
      return false;
    // An empty correction or regularisation says that the text should not be there.
    const bool is_half_of_choice = rule->action == Action::before || rule->action == Action::after;
    if (trim(each.value).empty()) context.ledger.note_dropped(each.origin);
    if (is_half_of_choice || !trim(each.value).empty()) taken.emplace_back(each, rule);
    return true;
  });
  return taken;
}

void count_move(const Node& element, const Attribute& attribute, std::string_view outcome,
                const ConversionContext& context) {
  context.count_edit(fmt::format("{}/@{} becomes {}", label_of(element), attribute.name, outcome));
}

/// Attributes that go to the same child share it.
void move_to_children(Node& element, const ConversionContext& context) {
  Node made;
  for (auto& [attribute, rule] : take_attributes(element, {Action::child}, context)) {
    count_move(element, attribute, rule->arguments.front(), context);
    const std::vector<std::string> path = split_at(rule->arguments.front(), '/');
    if (path.size() == 1) {
      made.children.push_back(element_from(path.front(), attribute, element.at));
      continue;
    }
    attribute.name = path.back().substr(path.back().starts_with('@') ? 1 : 0);
    Node* child = made.child(path.front());
    if (child == nullptr || child->find(attribute.name) != nullptr)
      child = &made.children.emplace_back(make_element(path.front(), element.at));
    child->attributes.push_back(std::move(attribute));
  }
  for (const auto& [attribute, rule] : take_attributes(element, {Action::content}, context)) {
    count_move(element, attribute, "its text", context);
    made.children.push_back(make_text(attribute.value, attribute.origin));
    if (element.has_content()) made.children.push_back(make_text(" "));
  }
  element.children.insert(element.children.begin(), std::make_move_iterator(made.children.begin()),
                          std::make_move_iterator(made.children.end()));
}

void regularise(Node& element, const ConversionContext& context) {
  // On an element that has no room for a choice, the attribute stays.
  if (!context.p5.may_contain(element.name, "choice")) return;
  for (const auto& [attribute, rule] : take_attributes(element, {Action::regularise}, context)) {
    count_move(element, attribute, "a choice of orig and reg", context);
    Node choice = make_element("choice", element.at);
    choice.children.push_back(make_element("orig", element.at));
    choice.children.back().children = std::exchange(element.children, {});
    choice.children.push_back(element_from("reg", attribute, element.at));
    element.children.push_back(std::move(choice));
  }
}

/// The source comes first. In P4, resp and cert speak of the editor's half, wherever they stand.
void make_choice(Node& element, const ConversionContext& context) {
  const auto halves = take_attributes(element, {Action::before, Action::after}, context);
  if (halves.empty()) return;
  Node choice = make_element("choice", element.at);
  std::vector<Node> later;
  for (const auto& [attribute, rule] : halves) {
    const std::string& name = rule->arguments.front();
    count_move(element, attribute, fmt::format("{} in a choice", name), context);
    Node half = element_from(name, attribute, element.at);
    const bool is_editors = rule->action == Action::after;
    const std::string_view source_only = element.is("expan") ? "type" : "";
    for (const auto each : split_whitespace(is_editors ? "resp cert" : source_only)) {
      if (auto taken = element.take(each)) half.attributes.push_back(std::move(*taken));
    }
    (is_editors ? later : choice.children).push_back(std::move(half));
  }
  choice.children.push_back(std::move(element));
  std::move(later.begin(), later.end(), std::back_inserter(choice.children));
  element = std::move(choice);
}

}  // namespace

void move_attributes(Node& parent, const ConversionContext& context) {
  for (Node& element : parent.children) {
    move_attributes(element, context);
    if (element.p4_name.empty() || element.attributes.empty()) continue;
    move_to_children(element, context);
    regularise(element, context);
    make_choice(element, context);
  }
}

}  // namespace oddsmith::p5
