#pragma once

#include <string>
#include <vector>

#include "xml/store.hpp"

namespace oddsmith::xml {

/// Builds a tree from the events of a parser.
class TreeBuilder {
 public:
  TreeBuilder(const SourceText& text, Store& store);

  Node& document() { return *open_.front().node; }
  const Node& current() const { return *open_.back().node; }

  /// The element's strings may be transient; they are copied.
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

  std::vector<Open> open_;

  std::string text_;
  Position text_position_;
};

}  // namespace oddsmith::xml
