#include "analysis/ide/outline.hpp"

#include <fmt/core.h>

namespace oddsmith::ide {
namespace {

constexpr std::size_t deepest_outline = 100;
constexpr std::size_t heading_bytes = 100;

bool is_division(std::string_view local) {
  return (local.starts_with("div") && (local.size() == 3 || is_digit(local[3]))) ||
         is_one_of(
             "teiHeader text front body back group facsimile standOff sourceDoc meiHead "
             "music mdiv section",
             local);
}

/// A heading stands among the first children, though a page break may come before it.
const ElementSyntax* heading_of(const SyntaxTree& tree, const ElementSyntax& element) {
  const ElementSyntax* child = tree.first_child_of(&element);
  for (int count = 0; child != nullptr && count < 6; ++count) {
    if (tree.local_name(*child) == "head") return child;
    child = tree.next_sibling_of(*child);
  }
  return nullptr;
}

std::string label_of(const SyntaxTree& tree, const ElementSyntax& element) {
  const std::string label =
      normalize_space(fmt::format("{} {} {}", tree.value_of(element, "type"),
                                  tree.value_of(element, "n"), tree.value_of(element, "label")));
  return label.empty() ? tree.value_of(element, "xml:id") : label;
}

std::optional<Symbol> symbol_of(const SyntaxTree& tree, const ElementSyntax& element) {
  const std::string_view local = tree.local_name(element);
  Symbol symbol{Symbol::Kind::section, "", "", element.range(), element.name()};
  if (local.ends_with("Spec") || local == "attDef" || local == "moduleRef") {
    symbol.kind = local == "attDef" ? Symbol::Kind::attribute : Symbol::Kind::spec;
    symbol.name = tree.value_of(element, local == "moduleRef" ? "key" : "ident");
  } else if (const ElementSyntax* heading = heading_of(tree, element)) {
    symbol.name = tree.plain_text(heading->content(), heading_bytes);
  } else if (!is_division(local)) {
    return std::nullopt;
  }
  if (symbol.name.empty()) symbol.name = label_of(tree, element);
  (symbol.name.empty() ? symbol.name : symbol.detail) = local;
  return symbol;
}

}  // namespace

std::vector<Symbol> outline(const SyntaxTree& tree) {
  Symbol top{.range = {0, SIZE_MAX}};
  std::vector<Symbol*> open{&top};
  std::size_t end_of_example = 0;
  for (const ElementSyntax& element : tree.elements()) {
    if (tree.local_name(element) == "egXML")
      end_of_example = std::max<std::size_t>(end_of_example, element.end);
    if (element.start < end_of_example || element.is_being_typed()) continue;
    auto symbol = symbol_of(tree, element);
    if (!symbol) continue;
    while (open.back()->range.end <= element.start) open.pop_back();
    if (open.size() <= deepest_outline)
      open.push_back(&open.back()->children.emplace_back(std::move(*symbol)));
  }
  return std::move(top.children);
}

std::vector<FoldingRange> folding_ranges(const Document& document, std::size_t limit) {
  std::vector<std::size_t> line_starts;
  const std::string_view text = document.text();
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && !text.substr(at).starts_with("\r\n")))
      line_starts.push_back(at + 1);
  }
  const auto line_of = [&](std::size_t offset) {
    return static_cast<unsigned>(std::upper_bound(line_starts.begin(), line_starts.end(), offset) -
                                 line_starts.begin());
  };
  std::vector<FoldingRange> ranges;
  const auto add = [&](std::size_t start, std::size_t end, bool is_comment) {
    const unsigned first = line_of(start);
    const unsigned last = line_of(end);
    if (last > first + 1) ranges.push_back({first, last - 1, is_comment});
  };
  for (const ElementSyntax& each : document.tree().elements())
    add(each.start, each.content_end, false);
  for (const Markup& each : document.tree().markup())
    add(each.range.start, each.range.end, each.kind == Markup::Kind::comment);

  const auto length = [](const FoldingRange& each) { return each.last_line - each.first_line; };
  std::stable_sort(ranges.begin(), ranges.end(),
                   [&](auto& a, auto& b) { return length(a) > length(b); });
  ranges.resize(std::min(ranges.size(), limit));
  std::stable_sort(ranges.begin(), ranges.end(),
                   [](auto& a, auto& b) { return a.first_line < b.first_line; });
  return ranges;
}

}  // namespace oddsmith::ide
