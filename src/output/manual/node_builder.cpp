#include "output/manual/node_builder.hpp"

#include "core/base/text.hpp"

namespace oddsmith::manual {
namespace {

bool is_blank(const ManualNode& node) {
  return node.kind == Kind::line_break || (node.kind == Kind::text && trim(node.text).empty());
}

ManualNodes trimmed(std::span<const ManualNode> run) {
  while (!run.empty() && is_blank(run.front())) run = run.subspan(1);
  while (!run.empty() && is_blank(run.back())) run = run.first(run.size() - 1);
  ManualNodes result(run.begin(), run.end());
  if (result.empty()) return result;
  ManualNode& first = result.front();
  if (first.kind == Kind::text && first.text.starts_with(' ')) first.text.remove_prefix(1);
  ManualNode& last = result.back();
  if (last.kind == Kind::text && last.text.ends_with(' ')) last.text.remove_suffix(1);
  return result;
}

void flatten(const ManualNode& node, ManualNodes& out) {
  if (!node.is_block()) {
    out.push_back(node);
    return;
  }
  if (node.anchor != nullptr) out.push_back({.kind = Kind::bookmark, .anchor = node.anchor});
  for (const ManualNode& child : node.children) flatten(child, out);
  out.push_back({.text = " "});
}

/// Calls `on_run` for the inlines between the nodes that `stands_apart`, and `on_other` for those.
template <class Test, class OnRun, class OnOther>
void split(std::span<const ManualNode> mixed, Test stands_apart, OnRun on_run, OnOther on_other) {
  for (auto start = mixed.begin(); start != mixed.end();) {
    const auto end = std::find_if(start, mixed.end(), stands_apart);
    if (start != end) on_run(std::span<const ManualNode>(start, end));
    if (end == mixed.end()) break;
    on_other(*end);
    start = end + 1;
  }
}

}  // namespace

ManualNodes NodeBuilder::blocks(const ManualNodes& mixed) const {
  ManualNodes result;
  split(
      mixed, [](const ManualNode& each) { return each.is_block(); },
      [&](auto run) { append(result, unless_empty(Kind::paragraph, trimmed(run))); },
      [&](const ManualNode& block) { result.push_back(block); });
  return result;
}

ManualNodes NodeBuilder::inlines(const ManualNodes& mixed) const {
  ManualNodes flat;
  for (const ManualNode& each : mixed) flatten(each, flat);
  return trimmed(flat);
}

ManualNodes NodeBuilder::wrap(const ManualNode& wrapper, const ManualNodes& mixed) const {
  ManualNodes result;
  split(
      mixed, [](const ManualNode& each) { return each.is_block() || each.kind == Kind::footnote; },
      [&](auto run) {
        if (std::all_of(run.begin(), run.end(), is_blank)) return append(result, run);
        result.emplace_back(wrapper).children = save_all(ManualNodes(run.begin(), run.end()));
      },
      [&](ManualNode other) {
        if (other.kind == Kind::paragraph)
          other.children = save_all(wrap(wrapper, {other.children.begin(), other.children.end()}));
        result.push_back(other);
      });
  return result;
}

ManualNode NodeBuilder::division(Kind kind, const ManualNodes& title, const ManualNodes& mixed,
                                 Anchor* anchor) const {
  ManualNodes children{inline_container(Kind::heading, title)};
  append(children, blocks(mixed));
  return {.kind = kind, .children = save_all(children), .anchor = anchor};
}

ManualNode NodeBuilder::labelled(Phrase label, const ManualNodes& content) const {
  ManualNodes all{localized(label), localized(&Phrases::colon)};
  append(all, content);
  return paragraph(all);
}

void NodeBuilder::add_field(ManualNodes& fields, const ManualNodes& term,
                            const ManualNodes& mixed) const {
  if (mixed.empty()) return;
  fields.push_back(inline_container(Kind::term, term));
  fields.push_back(block_container(Kind::definition, mixed));
}

void NodeBuilder::add_field(ManualNodes& fields, Phrase term, const ManualNodes& mixed) const {
  if (!mixed.empty()) add_field(fields, ManualNodes{localized(term)}, mixed);
}

void NodeBuilder::add_part(ManualNodes& parts, Phrase title, const ManualNodes& mixed) const {
  if (!mixed.empty())
    parts.emplace_back(division(Kind::part, {localized(title)}, mixed)).text =
        Language::english()(title);
}

ManualNodes NodeBuilder::unless_empty(Kind kind, const ManualNodes& children) const {
  return children.empty() ? ManualNodes{} : ManualNodes{node(kind, children)};
}

ManualNodes joined(const std::vector<ManualNodes>& parts, std::string_view separator) {
  ManualNodes result;
  for (const ManualNodes& part : parts) {
    if (!result.empty() && !part.empty() && !separator.empty())
      result.push_back({.text = separator});
    append(result, part);
  }
  return result;
}

}  // namespace oddsmith::manual
