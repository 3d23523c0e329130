#include "analysis/ide/grammar_walker.hpp"

#include "core/xml/escape.hpp"

namespace oddsmith::ide {
namespace {

/// Where two patterns have the name of an element, its content decides, down to this depth.
constexpr unsigned deepest_look = 8;

}  // namespace

GrammarWalker::GrammarWalker(const SyntaxTree& tree, validation::ValidatorState& validator,
                             const SimplePattern* start)
    : tree_(tree), validator_(validator), start_(start) {}

grammar::NameId GrammarWalker::name_of(const ElementSyntax& element) {
  const auto look_up = [&] {
    const ExpandedName name = tree_.name_of(element);
    return derivatives_.name(name.ns, name.local);
  };
  if (element.declares_namespace) return look_up();
  if (std::exchange(parent_of_names_, element.parent) != element.parent) names_.clear();
  const auto [entry, is_new] = names_.try_emplace(tree_.qualified_name(element));
  if (is_new) entry->second = look_up();
  return entry->second;
}

GrammarWalker::Progress GrammarWalker::begin(const ElementSyntax* element,
                                             const SimplePattern* entered) {
  if (element == nullptr) return {start_, start_, tree_.first_child_of(nullptr), 0};
  const SimplePattern* state =
      entered == nullptr ? nullptr : close_start_tag(after_attributes(entered, *element, 0));
  return {state, state, tree_.first_child_of(element), element->content_start};
}

/// It goes down from the nearest ancestor that is known, with no recursion.
GrammarWalker::Progress& GrammarWalker::progress_in(const ElementSyntax* parent) {
  if (progress_.empty()) progress_.emplace(nullptr, begin(nullptr, nullptr));
  std::vector<const ElementSyntax*> unknown;
  for (const ElementSyntax* each = parent; !progress_.contains(each); each = tree_.parent_of(*each))
    unknown.push_back(each);
  std::reverse(unknown.begin(), unknown.end());
  for (const ElementSyntax* each : unknown) {
    const Progress begun = begin(each, entered(*each));
    progress_.emplace(each, begun);
  }
  return progress_.at(parent);
}

const SimplePattern* GrammarWalker::state_at(const ElementSyntax* parent, std::size_t offset) {
  Progress& progress = progress_in(parent);
  if (progress.state == nullptr) return nullptr;
  if (progress.offset > offset)
    progress = {progress.initial, progress.initial, tree_.first_child_of(parent),
                parent == nullptr ? 0 : parent->content_start};
  advance(progress, offset, 0);
  const SimplePattern* after = after_text(progress.state, {progress.offset, offset});
  return after == derivatives_.not_allowed() ? progress.state : after;
}

void GrammarWalker::advance(Progress& progress, std::size_t offset, unsigned depth) {
  const SimplePattern* const not_allowed = derivatives_.not_allowed();
  for (; progress.next_child != nullptr && progress.next_child->end <= offset;
       progress.next_child = tree_.next_sibling_of(*progress.next_child)) {
    const ElementSyntax& child = *progress.next_child;
    const SimplePattern* after = after_text(progress.state, {progress.offset, child.start});
    if (after != not_allowed) progress.state = after;
    progress.offset = child.end;
    after = after_child(progress.state, child, depth);
    if (after != not_allowed) {
      progress.state = after;
    } else if (child.parent != ElementSyntax::no_parent &&
               recovery_.enter_anywhere(name_of(child)) != not_allowed) {
      progress.state =
          recovery_.after_unexpected_element(progress.state, progress.initial, name_of(child));
    }
  }
}

const SimplePattern* GrammarWalker::after_child(const SimplePattern* state,
                                                const ElementSyntax& child, unsigned depth) {
  if (child.is_being_typed()) return state;
  const grammar::NameId name = name_of(child);
  if (name == include_) return recovery_.relax(state, nullptr);
  const SimplePattern* opened = derivatives_.start_tag_open_deriv(state, name);
  if (opened == derivatives_.not_allowed()) return opened;
  if (opened->kind == grammar::Kind::in_element)
    return derivatives_.derive_by_leaves(state, opened->element->node);

  Progress inside = begin(&child, opened);
  if (depth < deepest_look) advance(inside, child.content_end, depth + 1);
  const bool is_decided = depth < deepest_look && inside.state->nullable;
  return derivatives_.derive_by_leaves(
      state,
      derivatives_.end_tag_matches(is_decided ? inside.state : recovery_.force_end(inside.state)));
}

const SimplePattern* GrammarWalker::after_text(const SimplePattern* state, Range range) {
  if (range.start >= range.end) return state;
  const SimplePattern* after = derivatives_.derive_by_leaves(state, derivatives_.pool().text());
  if (after == state || !tree_.has_text(range)) return state;
  // An entity may have elements in it.
  if (tree_.has_doctype() && contains(range.in(tree_.text()), '&'))
    return recovery_.relax(state, nullptr);
  return after;
}

const SimplePattern* GrammarWalker::open(const SimplePattern* state, const ElementSyntax& child) {
  const SimplePattern* const not_allowed = derivatives_.not_allowed();
  const grammar::NameId name = name_of(child);
  const SimplePattern* opened =
      state == nullptr ? not_allowed : derivatives_.start_tag_open_deriv(state, name);
  if (opened == not_allowed) opened = recovery_.enter_anywhere(name);
  return opened == not_allowed ? nullptr : opened;
}

const SimplePattern* GrammarWalker::entered(const ElementSyntax& element) {
  return open(state_at(tree_.parent_of(element), element.start), element);
}

const SimplePattern* GrammarWalker::after_attributes(const SimplePattern* state,
                                                     const ElementSyntax& element,
                                                     std::size_t skipped) {
  for (const AttributeSyntax& attribute : tree_.attributes_of(element)) {
    if (!attribute.has_quote() || attribute.range.start == skipped ||
        is_namespace_declaration(attribute.name.in(tree_.text())))
      continue;
    const ExpandedName name = tree_.name_of(attribute, element);
    const SimplePattern* named =
        derivatives_.attributes_named(state, derivatives_.name(name.ns, name.local));
    if (named == derivatives_.not_allowed()) continue;
    // The value matters only where it chooses among several patterns.
    const SimplePattern* matched =
        named->kind != grammar::Kind::choice
            ? named
            : derivatives_.with_value(named, xml::unescape(attribute.value.in(tree_.text())),
                                      NamespaceScope(tree_, &element));
    state = derivatives_.derive_by_leaves(state,
                                          matched == derivatives_.not_allowed() ? named : matched);
  }
  return state;
}

const SimplePattern* GrammarWalker::with_attributes(const ElementSyntax& element,
                                                    std::size_t skipped) {
  const SimplePattern* state = entered(element);
  return state == nullptr ? nullptr : after_attributes(state, element, skipped);
}

const SimplePattern* GrammarWalker::close_start_tag(const SimplePattern* state) {
  const SimplePattern* closed = derivatives_.start_tag_close_deriv(state);
  if (closed != derivatives_.not_allowed()) return closed;
  return derivatives_.start_tag_close_deriv(
      recovery_.relax(state, recovery_.next(state, grammar::attribute_flag)));
}

const grammar::ElementPattern* GrammarWalker::pattern_of(const ElementSyntax& element) {
  const SimplePattern* state = with_attributes(element);
  return state == nullptr ? nullptr : grammar::members_of(state).front()->element;
}

const SimplePattern* GrammarWalker::patterns_of(const AttributeSyntax& attribute,
                                                const ElementSyntax& element) {
  const ExpandedName name = tree_.name_of(attribute, element);
  // Another attribute may rule this one out, and it is then still worth describing.
  for (const SimplePattern* state :
       {with_attributes(element, attribute.range.start), entered(element)}) {
    if (state == nullptr) break;
    const SimplePattern* named =
        derivatives_.attributes_named(state, derivatives_.name(name.ns, name.local));
    if (named != derivatives_.not_allowed()) return named;
  }
  return nullptr;
}

const SimplePattern* GrammarWalker::derive_over(const SimplePattern* state,
                                                const ElementSyntax* parent, Range range,
                                                std::size_t most_children) {
  const ElementSyntax* child = tree_.last_before(range.start);
  while (child != nullptr && child != parent && tree_.parent_of(*child) != parent)
    child = tree_.parent_of(*child);
  child = child == parent || child == nullptr ? tree_.first_child_of(parent)
                                              : tree_.next_sibling_of(*child);
  for (; child != nullptr && child->end <= range.end; child = tree_.next_sibling_of(*child)) {
    if (most_children-- == 0 || state == derivatives_.not_allowed()) return state;
    if (parent != nullptr) state = after_text(state, {range.start, child->start});
    state = after_child(state, *child, 0);
    range.start = child->end;
  }
  return parent == nullptr ? state : after_text(state, range);
}

}  // namespace oddsmith::ide
