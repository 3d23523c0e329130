#pragma once

#include <string>
#include <vector>

#include "xml/events.hpp"
#include "xml/store.hpp"

namespace oddsmith::xml {

/// Builds a tree from the events of a parser.
class TreeBuilder : public Events {
 public:
  TreeBuilder(const SourceText& text, Store& store);

  Node& document() const { return *open_.front().node; }

  void start(const StartTag& tag) override;
  void end(Position at) override;
  void text(std::string_view text, Position at) override;
  void comment(std::string_view text, Position at) override;
  void instruction(std::string_view target, std::string_view text, Position at) override;

 private:
  struct Open {
    Node* node;
    Node** tail;
  };

  void add_leaf(Node::Kind kind, const Name* target, std::string_view text, Position at);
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
