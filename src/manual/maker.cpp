#include "manual/maker.hpp"

#include "base/text.hpp"

namespace oddsmith::manual {
namespace {

bool is_blank(const Node& node) {
  return node.kind == Kind::line_break || (node.kind == Kind::text && trim(node.text).empty());
}

Nodes trimmed(std::span<const Node> run) {
  while (!run.empty() && is_blank(run.front())) run = run.subspan(1);
  while (!run.empty() && is_blank(run.back())) run = run.first(run.size() - 1);
  Nodes result(run.begin(), run.end());
  if (result.empty()) return result;
  Node& first = result.front();
  if (first.kind == Kind::text && first.text.starts_with(' ')) first.text.remove_prefix(1);
  Node& last = result.back();
  if (last.kind == Kind::text && last.text.ends_with(' ')) last.text.remove_suffix(1);
  return result;
}

void flatten(const Node& node, Nodes& out) {
  if (!node.is_block()) return out.push_back(node);
  if (node.anchor != nullptr) out.push_back({.kind = Kind::mark, .anchor = node.anchor});
  for (const Node& child : node.children) flatten(child, out);
  out.push_back({.text = " "});
}

/// Calls `on_run` for the inlines between the nodes that `stands_apart`, and `on_other` for those.
template <class Test, class OnRun, class OnOther>
void split(std::span<const Node> mixed, Test stands_apart, OnRun on_run, OnOther on_other) {
  for (auto start = mixed.begin(); start != mixed.end();) {
    const auto end = std::find_if(start, mixed.end(), stands_apart);
    if (start != end) on_run(std::span<const Node>(start, end));
    if (end == mixed.end()) break;
    on_other(*end);
    start = end + 1;
  }
}

}  // namespace

Nodes Maker::blocks(const Nodes& mixed) const {
  Nodes result;
  split(
      mixed, [](const Node& each) { return each.is_block(); },
      [&](auto run) { append(result, unless_empty(Kind::paragraph, trimmed(run))); },
      [&](const Node& block) { result.push_back(block); });
  return result;
}

Nodes Maker::inlines(const Nodes& mixed) const {
  Nodes flat;
  for (const Node& each : mixed) flatten(each, flat);
  return trimmed(flat);
}

Nodes Maker::wrap(const Node& wrapper, const Nodes& mixed) const {
  Nodes result;
  split(
      mixed, [](const Node& each) { return each.is_block() || each.kind == Kind::footnote; },
      [&](auto run) {
        if (std::all_of(run.begin(), run.end(), is_blank)) return append(result, run);
        result.emplace_back(wrapper).children = keep_all(Nodes(run.begin(), run.end()));
      },
      [&](Node other) {
        if (other.kind == Kind::paragraph)
          other.children = keep_all(wrap(wrapper, {other.children.begin(), other.children.end()}));
        result.push_back(other);
      });
  return result;
}

Node Maker::division(Kind kind, const Nodes& title, const Nodes& mixed, Anchor* anchor) const {
  Nodes children{line(Kind::heading, title)};
  append(children, blocks(mixed));
  return {.kind = kind, .children = keep_all(children), .anchor = anchor};
}

Node Maker::labelled(const Phrase& label, const Nodes& content) const {
  Nodes all{say(label), say(phrase::colon)};
  append(all, content);
  return paragraph(all);
}

void Maker::add_field(Nodes& fields, const Nodes& term, const Nodes& mixed) const {
  if (mixed.empty()) return;
  fields.push_back(line(Kind::term, term));
  fields.push_back(holder(Kind::definition, mixed));
}

void Maker::add_field(Nodes& fields, const Phrase& term, const Nodes& mixed) const {
  if (!mixed.empty()) add_field(fields, Nodes{say(term)}, mixed);
}

void Maker::add_part(Nodes& parts, const Phrase& title, const Nodes& mixed) const {
  if (!mixed.empty())
    parts.emplace_back(division(Kind::part, {say(title)}, mixed)).text = title.front();
}

Nodes Maker::unless_empty(Kind kind, const Nodes& children) const {
  return children.empty() ? Nodes{} : Nodes{node(kind, children)};
}

Nodes joined(const std::vector<Nodes>& parts, std::string_view separator) {
  Nodes result;
  for (const Nodes& part : parts) {
    if (!result.empty() && !part.empty() && !separator.empty())
      result.push_back({.text = separator});
    append(result, part);
  }
  return result;
}

}  // namespace oddsmith::manual
