#pragma once

#include <string>

#include "manual/tree.hpp"

namespace oddsmith::render {

/// Prints the nodes of a manual as HTML.
class HtmlText {
 public:
  /// `page` is the one being written in a site, and null where the manual is one file.
  HtmlText(std::string& out, const manual::Manual& manual, const manual::Anchor* page)
      : out_(out), manual_(manual), page_(page) {}

  /// A chapter or an entry with its notes. In a site, the entries of a chapter are left out.
  void chapter(const manual::Node& division);
  void title_page();

  void address(std::string& out, const manual::Anchor& anchor) const;

 private:
  using Node = manual::Node;

  void print(const Node& node);
  void print_all(std::span<const Node> nodes);
  void open(std::string_view tag, const Node& node, std::string_view css_class = {});
  void start(std::string_view tag, const Node& node, std::string_view css_class = {});
  void enclose(std::string_view tag, const Node& node, std::string_view css_class = {});
  void close(std::string_view tag);
  void start_link(const manual::Anchor& target, std::string_view attributes = {});

  void division(const Node& node);
  void compact(std::string_view tag, const Node& node);
  void table(const Node& node);
  void cell(const Node& node);
  void figure(const Node& node);
  void expansion(const Node& node);
  void listing(const Node& node);
  void diagram(const Node& node);
  void link(const Node& node);
  void names(const Node& node);
  void name(const Node& node, std::string_view css_class);
  void token(const Node& node, std::string_view css_class);
  void image(const Node& node);
  void footnote(const Node& node);
  void notes();

  std::string& out_;
  const manual::Manual& manual_;
  const manual::Anchor* page_;
  unsigned level_ = page_ == nullptr ? 1 : 0;
  bool is_in_code_ = false;
  std::vector<const Node*> notes_;
  std::size_t earlier_notes_ = 0;
};

}  // namespace oddsmith::render
