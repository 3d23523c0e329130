#pragma once

#include <string>

#include "output/manual/direction.hpp"

/// This header prints the nodes of a manual as HTML, without the page around them.
namespace oddsmith::manual_writers {

class HtmlWriter {
 public:
  /// `page` is the one being written in a site, and null where the manual is one file.
  HtmlWriter(std::string& out, const manual::Manual& manual, const manual::Anchor* page)
      : out_(out), manual_(manual), page_(page) {}

  /// Prints a chapter or an entry with its notes. In a site, the entries of a chapter are left out.
  void chapter(const manual::ManualNode& division);
  void title_page();

  /// Prints what stands before the first chapter, with the notes so far.
  void opening();
  void logo();

  void write_href(std::string& out, const manual::Anchor& anchor) const;

 private:
  using ManualNode = manual::ManualNode;

  void print(const ManualNode& node);
  void print_all(std::span<const ManualNode> nodes);
  void open(std::string_view tag, const ManualNode& node, std::string_view css_class = {});
  void start(std::string_view tag, const ManualNode& node, std::string_view css_class = {});
  void enclose(std::string_view tag, const ManualNode& node, std::string_view css_class = {});
  void close(std::string_view tag);
  void write_direction(const ManualNode& node);
  void alias(const ManualNode& node);
  void text(std::string_view words);
  void start_link(const manual::Anchor& target, std::string_view attributes = {});

  void division(const ManualNode& node);
  void compact(std::string_view tag, const ManualNode& node);
  void table(const ManualNode& node);
  void cell(const ManualNode& node);
  void figure(const ManualNode& node);
  void details(const ManualNode& node);
  void fold(const ManualNode& node, std::string_view css_class);
  void listing(const ManualNode& node);
  void diagram(const ManualNode& node);
  void link(const ManualNode& node);
  void names(const ManualNode& node);
  void name(const ManualNode& node, std::string_view css_class);
  void token(const ManualNode& node, std::string_view css_class);
  void image(const ManualNode& node, std::string_view css_class = {});
  void footnote(const ManualNode& node);
  void notes();

  std::string& out_;
  const manual::Manual& manual_;
  const manual::Anchor* page_;
  unsigned level_ = page_ == nullptr ? 1 : 0;
  bool is_in_code_ = false;
  bool is_in_listing_ = false;
  bool is_in_summary_ = false;
  std::vector<const ManualNode*> notes_;
  std::size_t earlier_notes_ = 0;
};

}  // namespace oddsmith::manual_writers
