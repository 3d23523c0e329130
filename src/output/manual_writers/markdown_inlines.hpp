#pragma once

#include "output/manual/tree.hpp"

/// This header prints the inlines of a manual as Markdown.
namespace oddsmith::manual_writers {

/// Appends text, so that no reader of Markdown takes any of it for markup.
void escape_markdown(std::string& out, std::string_view text);

/// It falls back on HTML wherever the readers of Markdown disagree.
class MarkdownInlines {
 public:
  explicit MarkdownInlines(const manual::Anchor& page) : page_(page) {}

  /// Returns one line, which is safe at the start of a paragraph and in a cell of a table.
  std::string line(std::span<const manual::ManualNode> nodes);

  std::string link_to(const manual::Anchor& anchor, std::string_view text) const;

  /// Returns the footnotes that have been called so far.
  const std::vector<const manual::ManualNode*>& notes() const { return notes_; }

  /// Returns the HTML that makes a place for links, or "" for null.
  static std::string anchor(const manual::Anchor* anchor);

 private:
  void append(std::string& out, const manual::ManualNode& node);
  void append_content(std::string& out, const manual::ManualNode& node);
  void append_children(std::string& out, const manual::ManualNode& node);
  void append_emphasis(std::string& out, const manual::ManualNode& node);
  std::string url_of(const manual::Anchor& anchor) const;

  const manual::Anchor& page_;
  std::vector<const manual::ManualNode*> notes_;
  bool is_in_link_ = false;
  bool is_in_emphasis_ = false;
};

}  // namespace oddsmith::manual_writers
