#include "output/manual/tree.hpp"

#include "core/base/text.hpp"

namespace oddsmith::manual {
namespace {

void append_text(const ManualNode& node, std::string& out) {
  if (node.kind == Kind::footnote) return;
  if (node.kind >= Kind::text) {
    const auto [before, after] = delimiters(node.kind);
    out.append(before).append(node.text).append(after);
  }
  for (const ManualNode& child : node.children) {
    append_text(child, out);
    if (node.kind == Kind::names) out += ' ';
  }
  if (node.is_block() || node.kind == Kind::line_break) out += ' ';
}

}  // namespace

ManualNodes Manual::chapters() const {
  ManualNodes all;
  for (const ManualNodes* each : {&front, &body, &back, &reference})
    all.insert(all.end(), each->begin(), each->end());
  return all;
}

std::vector<PageContent> split_into_pages(const ManualNodes& chapters) {
  std::vector<PageContent> pages;
  for (const ManualNode& chapter : chapters) {
    pages.push_back({&chapter, chapter.anchor});
    for (const ManualNode& child : chapter.children) {
      if (child.kind == Kind::entry) pages.push_back({&child, chapter.anchor});
    }
  }
  return pages;
}

std::string plain_text(std::span<const ManualNode> nodes) {
  std::string out;
  for (const ManualNode& node : nodes) append_text(node, out);
  return normalize_space(out);
}

std::string numbered_title(const ManualNode& division) {
  const std::string title = plain_text(division.heading());
  const bool has_number = division.kind == Kind::section && !division.text.empty();
  return has_number ? std::string(division.text).append(" ").append(title) : title;
}

ManualNodes children_of_kind(const ManualNode& parent, Kind kind) {
  ManualNodes found;
  for (const ManualNode& child : parent.children) {
    if (child.kind == kind) found.push_back(child);
  }
  return found;
}

std::string stand_in_for(std::string_view description, Language language) {
  return std::string("[")
      .append(language(&Phrases::image))
      .append(language(&Phrases::colon))
      .append(description)
      .append("]");
}

std::pair<std::string_view, std::string_view> delimiters(Kind kind) {
  if (kind == Kind::element) return {"<", ">"};
  return {kind == Kind::attribute ? "@" : "", ""};
}

}  // namespace oddsmith::manual
