#include "validate/next.hpp"

#include "validate/wording.hpp"
#include "xml/includer.hpp"
#include "xml/sax.hpp"
#include "xml/skim.hpp"

namespace oddsmith::validation {
namespace {

using grammar::members_of;
using grammar::Node;

struct Typed {
  std::string text;
  bool is_in_start_tag = false;
};

/// Without what is half typed at its end. A start tag keeps its name and its whole attributes.
Typed settled(std::string_view before) {
  const std::size_t start = before.rfind('<');
  if (start == std::string_view::npos || xml::tag_end(before, start) != std::string_view::npos)
    return {std::string(before)};
  const std::string_view tag = before.substr(start);
  const std::size_t name_end = tag.find_first_of(" \t\r\n");
  if (name_end == std::string_view::npos || !xml::is_name(tag.substr(1, name_end - 1)))
    return {std::string(before.substr(0, start))};
  std::size_t whole = name_end;
  for (auto open = tag.find_first_of("\"'", whole); open != std::string_view::npos;
       open = tag.find_first_of("\"'", whole)) {
    const auto close = tag.find(tag[open], open + 1);
    if (close == std::string_view::npos) break;
    whole = close + 1;
  }
  return {std::string(before.substr(0, start + whole)) + '>', true};
}

std::vector<Choices::Choice> choices_of(Workbench& bench, const Node* state, grammar::Holds sort) {
  const Leaves needed = bench.recovery.needed(state, sort);
  std::vector<Choices::Choice> choices;
  for (const Node* leaf : members_of(bench.recovery.next(state, sort))) {
    const Pattern& pattern = leaf->element != nullptr ? *leaf->element->pattern : *leaf->leaf;
    Choices::Choice choice{names_of(*leaf),
                           leaf->element != nullptr ? leaf->element->spec : nullptr,
                           pattern.documentation, contains(needed, leaf)};
    if (sort == grammar::holds_attribute) {
      const Node* value =
          leaf->first->kind == grammar::Kind::list ? leaf->first->first : leaf->first;
      choice.values = values_among(members_of(bench.derivatives.next_leaves(value)));
    }
    choices.push_back(std::move(choice));
  }
  std::stable_sort(choices.begin(), choices.end(),
                   [](auto& a, auto& b) { return a.names.local < b.names.local; });
  choices.erase(std::unique(choices.begin(), choices.end(),
                            [](auto& a, auto& b) { return a.names == b.names; }),
                choices.end());
  return choices;
}

}  // namespace

Choices what_may_come_next(std::string_view before, const std::string& address, Workbench& bench,
                           xml::Loader& loader) {
  auto [typed, is_in_start_tag] = settled(before);
  xml::Store store;
  const SourceText& text = store.keep(SourceText{address, address, std::move(typed)});
  xml::Streams streams(store, loader);
  Faults faults(1);
  Matcher matcher(bench, faults);
  xml::Includer includer(streams, matcher, [&](const Failure& /*failure*/, Position /*at*/) {
    matcher.pass_over_gap();
  });
  xml::Pieces feed(text.bytes, {xml::without_blank_start(text.bytes)});
  try {
    xml::read_events(text, feed, store, loader, includer);
  } catch (const Failure&) {
    // The text stops short, as it was bound to.
  }
  const Node* state = is_in_start_tag ? matcher.state_in_tag() : matcher.state();
  if (state == nullptr) return {};
  if (is_in_start_tag) return {.attributes = choices_of(bench, state, grammar::holds_attribute)};
  const Node* data = bench.recovery.next(state, grammar::holds_text | grammar::holds_data);
  return {.elements = choices_of(bench, state, grammar::holds_element),
          .values = values_among(members_of(data)),
          .allows_text = data->holds != 0,
          .allows_end = state->nullable};
}

}  // namespace oddsmith::validation
