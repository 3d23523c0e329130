#include "output/manual_writers/search_index.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"

namespace oddsmith::manual_writers {
namespace {

constexpr std::string_view index_start = "var manualIndex=[\n";

using manual::Kind;
using manual::ManualNode;

class Indexer {
 public:
  Indexer(const manual::Manual& manual, const HtmlWriter& html_writer)
      : manual_(manual), html_writer_(html_writer) {}

  std::string script() && {
    out_ = index_start;
    add(*manual_.home,
        {manual_.title, "", "", manual::plain_text(manual_.opening), notes_in(manual_.opening)});
    for (const auto* matter : {&manual_.front, &manual_.body, &manual_.back}) {
      for (const ManualNode& chapter : *matter) add_section(chapter);
    }
    for (const ManualNode& chapter : manual_.reference) {
      add(*chapter.anchor, {manual::numbered_title(chapter)});
      for (const ManualNode& entry : manual::children_of_kind(chapter, Kind::entry))
        add_entry(entry);
    }
    return std::move(out_) + "];\n";
  }

 private:
  static std::string summary_in(std::span<const ManualNode> blocks) {
    return !blocks.empty() && blocks.front().kind == Kind::paragraph
               ? manual::plain_text(blocks.front())
               : "";
  }

  static std::string notes_in(std::span<const ManualNode> nodes) {
    std::string text;
    for (const ManualNode& node : nodes)
      text += node.kind == Kind::footnote ? manual::plain_text(node.children) + ' '
                                          : notes_in(node.children);
    return text;
  }

  /// Returns the values and remarks of an attribute. Its labels and its datatype would match too
  /// much.
  static std::string details_in(std::span<const ManualNode> about) {
    manual::ManualNodes details;
    for (const ManualNode& block : about) {
      if (block.kind == Kind::paragraph && &block != about.data()) details.push_back(block);
      for (const ManualNode& fact : manual::children_of_kind(block, Kind::definition)) {
        if (block.kind != Kind::fields || fact.children.empty()) continue;
        const ManualNode& first = fact.children.front();
        if (first.kind == Kind::fields || !manual::children_of_kind(first, Kind::names).empty())
          details.push_back(fact);
      }
    }
    return manual::plain_text(details);
  }

  void add_section(const ManualNode& section) {
    manual::ManualNodes own;
    std::copy_if(section.body().begin(), section.body().end(), std::back_inserter(own),
                 [](const ManualNode& each) { return each.kind != Kind::section; });
    add(*section.anchor,
        {manual::numbered_title(section), "", "", manual::plain_text(own), notes_in(own)});
    for (const ManualNode& inner : manual::children_of_kind(section, Kind::section))
      add_section(inner);
  }

  void add_entry(const ManualNode& entry) {
    const std::string title = manual::numbered_title(entry);
    const manual::ManualNodes parts = manual::children_of_kind(entry, Kind::part);
    const auto remarks = std::find_if(parts.begin(), parts.end(), [](const ManualNode& part) {
      return part.text == manual::Language::english()(&manual::Phrases::remarks);
    });
    add(*entry.anchor, {title, entry.text, "", summary_in(entry.body()),
                        remarks == parts.end() ? "" : manual::plain_text(remarks->body())});
    for (const ManualNode& part : parts) {
      for (const ManualNode& list : manual::children_of_kind(part, Kind::glossary))
        add_attributes(list, title);
    }
  }

  void add_attributes(const ManualNode& glossary, std::string_view parent) {
    for (const ManualNode& term : glossary.children) {
      if (term.anchor == nullptr || term.children.empty() ||
          term.children.front().kind != Kind::attribute)
        continue;
      const auto about = (&term + 1)->children;
      add(*term.anchor,
          {manual::plain_text(term.children.front()), manual_.language(&manual::Phrases::attribute),
           parent, summary_in(about), details_in(about)});
    }
  }

  void add(const manual::Anchor& anchor, const std::array<std::string_view, 5>& fields) {
    html_writer_.write_href(out_.append("[\""), anchor);
    for (const auto field : fields) escape(field);
    out_ += "\"],\n";
  }

  /// A '<' could end the element that the script stands in.
  void escape(std::string_view text) {
    out_ += "\",\"";
    for (const char c : text) {
      const bool is_special =
          c == '"' || c == '\\' || c == '<' || static_cast<unsigned char>(c) < 0x20;
      if (is_special) {
        out_ += fmt::format("\\x{:02x}", c);
      } else {
        out_ += c;
      }
    }
  }

  const manual::Manual& manual_;
  const HtmlWriter& html_writer_;
  std::string out_;
};

}  // namespace

std::string search_index(const manual::Manual& manual, const HtmlWriter& html_writer) {
  return Indexer(manual, html_writer).script();
}

bool is_search_index(std::string_view bytes) { return bytes.starts_with(index_start); }

}  // namespace oddsmith::manual_writers
