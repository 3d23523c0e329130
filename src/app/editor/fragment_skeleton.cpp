#include "app/editor/fragment_skeleton.hpp"

#include <fmt/core.h>

#include <map>

#include "analysis/ide/syntax_tree.hpp"
#include "core/xml/escape.hpp"

namespace oddsmith::editor {
namespace {

using grammar::ElementPattern;
using ElementPath = std::vector<const ElementPattern*>;

std::vector<const ElementPattern*> named_elements_in(const grammar::SimplePattern* content) {
  std::vector<const ElementPattern*> found;
  grammar::for_each_leaf(content, [&](const grammar::SimplePattern& leaf) {
    if (leaf.kind == grammar::Kind::element && leaf.element->names().is_single())
      found.push_back(leaf.element);
  });
  return found;
}

template <class Elements>
bool has_name(const Elements& elements, std::string_view local) {
  return std::any_of(elements.begin(), elements.end(), [&](const ElementPattern* each) {
    return each->names().is_single() && each->names().local == local;
  });
}

/// A fragment most likely comes from the text or the music, though the header may be nearer.
unsigned cost_of(const ElementPattern& element) {
  constexpr unsigned unusual = 5;
  return is_one_of("TEI text body div p mei music mdiv score section measure staff layer",
                   element.names().local)
             ? 1
             : unusual;
}

struct TopLevel {
  StringViews names;
  bool has_text = false;
};

TopLevel top_level_of(const ide::SyntaxTree& tree) {
  TopLevel top;
  std::vector<ide::Range> taken;
  for (const ide::Markup& each : tree.markup()) taken.push_back(each.range);
  for (const auto* each = tree.first_child_of(nullptr); each != nullptr;
       each = tree.next_sibling_of(*each)) {
    top.names.push_back(tree.local_name(*each));
    taken.push_back(each->range());
  }
  std::string rest(tree.text());
  for (const ide::Range range : taken) rest.replace(range.start, range.size(), range.size(), ' ');
  top.has_text = !trim(rest).empty();
  return top;
}

/// This is Dijkstra's search. It returns nothing if no element can hold all of the fragment.
ElementPath cheapest_path(const grammar::Grammar& grammar, const TopLevel& top) {
  std::multimap<unsigned, ElementPath> open;
  std::set<const ElementPattern*> seen;
  const auto extend = [&](unsigned cost, const ElementPath& path,
                          const std::vector<const ElementPattern*>& children) {
    for (const ElementPattern* child : children) {
      if (seen.insert(child).second)
        open.emplace(cost + cost_of(*child), path)->second.push_back(child);
    }
  };
  extend(0, {}, named_elements_in(grammar.start()));
  while (!open.empty()) {
    auto entry = open.extract(open.begin());
    const grammar::SimplePattern* content = entry.mapped().back()->content;
    const auto children = named_elements_in(content);
    const bool takes_text = !top.has_text || (content->content_flags & grammar::text_flag) != 0;
    if (takes_text && std::all_of(top.names.begin(), top.names.end(),
                                  [&](auto name) { return has_name(children, name); }))
      return std::move(entry.mapped());
    extend(entry.key(), entry.mapped(), children);
  }
  return {};
}

}  // namespace

FragmentSkeleton skeleton_for(std::string_view text, const grammar::Grammar& grammar) {
  const ide::SyntaxTree tree(text);
  if (tree.has_doctype() || trim(text).starts_with("<?xml ")) return {};
  TopLevel top = top_level_of(tree);
  std::erase_if(top.names,
                [&](auto name) { return !has_name(grammar.reachable_elements(), name); });
  if (top.names.empty() || has_name(named_elements_in(grammar.start()), top.names.front()))
    return {};
  ElementPath path = cheapest_path(grammar, top);
  // What does not fit beside the first element is then reported.
  if (path.empty()) path = cheapest_path(grammar, {{top.names.front()}});
  FragmentSkeleton skeleton;
  for (const ElementPattern* element : path) {
    const NameClass& name = element->names();
    skeleton.names.emplace_back(name.local);
    xml::escape_value(skeleton.before.append("<").append(name.local).append(" xmlns=\""),
                      name.ns.value_or(""));
    skeleton.before += "\">";
    skeleton.after.insert(0, fmt::format("</{}>", name.local));
  }
  if (path.empty()) return skeleton;
  skeleton.before += '\n';
  skeleton.after.insert(0, "\n");
  return skeleton;
}

}  // namespace oddsmith::editor
