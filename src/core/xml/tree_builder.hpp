#pragma once

#include <string>
#include <vector>

#include "core/xml/arena.hpp"
#include "core/xml/sax_handler.hpp"

/// This header builds a tree of nodes from the events of a parser.
namespace oddsmith::xml {

/// Puts the nodes into an arena, and joins the pieces in which a run of text arrives.
class TreeBuilder : public SaxHandler {
 public:
  TreeBuilder(const SourceText& text, Arena& arena);

  Node& document() const { return *open_.front().node; }

  void start(const StartTag& tag) override;
  void end(SourceLocation at) override;
  void text(std::string_view text, SourceLocation at) override;
  void comment(std::string_view text, SourceLocation at) override;
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override;

 private:
  struct Open {
    Node* node;
    Node** tail;
  };

  void add_leaf(Node::Kind kind, const Name* target, std::string_view text, SourceLocation at);
  Node* append(const Node& node);
  void flush_text();
  /// Returns a view of the source if that holds these bytes here, which saves a copy.
  std::string_view stable_view(std::string_view text, SourceLocation at);

  Arena& arena_;

  std::vector<Open> open_;

  std::string text_;
  SourceLocation text_location_;
};

}  // namespace oddsmith::xml
