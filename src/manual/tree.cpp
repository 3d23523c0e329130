#include "manual/tree.hpp"

#include "base/text.hpp"

namespace oddsmith::manual {
namespace {

void append_text(const Node& node, std::string& out) {
  if (node.kind == Kind::footnote) return;
  if (node.kind >= Kind::text) {
    const auto [before, after] = delimiters(node.kind);
    out.append(before).append(node.text).append(after);
  }
  for (const Node& child : node.children) {
    append_text(child, out);
    if (node.kind == Kind::names) out += ' ';
  }
  if (node.is_block() || node.kind == Kind::line_break) out += ' ';
}

}  // namespace

Nodes Manual::chapters() const {
  Nodes all;
  for (const Nodes* each : {&front, &body, &back, &reference})
    all.insert(all.end(), each->begin(), each->end());
  return all;
}

std::string plain_text(std::span<const Node> nodes) {
  std::string out;
  for (const Node& node : nodes) append_text(node, out);
  return normalize_space(out);
}

std::string numbered_title(const Node& division) {
  const std::string title = plain_text(division.heading());
  const bool has_number = division.kind == Kind::section && !division.text.empty();
  return has_number ? std::string(division.text).append(" ").append(title) : title;
}

Nodes children_of_kind(const Node& parent, Kind kind) {
  Nodes found;
  for (const Node& child : parent.children) {
    if (child.kind == kind) found.push_back(child);
  }
  return found;
}

std::pair<std::string_view, std::string_view> delimiters(Kind kind) {
  if (kind == Kind::element) return {"<", ">"};
  return {kind == Kind::attribute ? "@" : "", ""};
}

}  // namespace oddsmith::manual
