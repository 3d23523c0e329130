#pragma once

#include <string>
#include <vector>

#include "xml/parser.hpp"

namespace oddsmith::xml {

/// Builds a tree from the events of a parser.
class TreeBuilder {
 public:
  TreeBuilder(const SourceText& text, Store& store, const Filter& leave_out);

  Node& document() { return *open_.front().node; }
  const Node& current() const { return *open_.back().node; }

  /// Whether events are inside an element that is left out. Then only enter() and close() count.
  bool is_skipping() const { return skipped_depth_ > 0; }
  void enter() { ++skipped_depth_; }

  /// The element's strings may be transient; they are copied if it is kept.
  void open(Node element);
  void close();
  void add_text(std::string_view text, Position at);
  void add_leaf(Node node);

 private:
  struct Open {
    Node* node;
    Node** tail;
  };

  Node* append(const Node& node);
  void flush_text();
  /// A view of the source if it holds these bytes here, which saves a copy.
  std::string_view lasting(std::string_view text, Position at);

  Store& store_;
  const Filter& leave_out_;
  std::vector<Open> open_;
  std::size_t skipped_depth_ = 0;
  std::string text_;
  Position text_position_;
};

}  // namespace oddsmith::xml
