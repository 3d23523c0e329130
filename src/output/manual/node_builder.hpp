#pragma once

#include <memory>

#include "core/base/text.hpp"
#include "core/xml/arena.hpp"
#include "output/manual/tree.hpp"

/// This header builds the nodes of a manual's tree.
namespace oddsmith::manual {

/// It makes nodes in an arena. ODD's prose mixes blocks with text, and these functions sort them
/// out.
class NodeBuilder {
 public:
  NodeBuilder(xml::Arena& arena, Language language) : arena_(arena), language_(language) {}

  std::string_view save(std::string_view text) const { return arena_.save(text); }
  template <class T>
  T* save_one(const T& value) const {
    return arena_.make(value);
  }
  template <class T>
  std::span<const T> save_all(const std::vector<T>& items) const {
    T* copy = arena_.allocate<T>(items.size());
    std::uninitialized_copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
  }

  Language language() const { return language_; }
  ManualNode localized(Phrase phrase, Kind kind = Kind::text) const {
    return {.kind = kind, .text = language_(phrase)};
  }
  ManualNode leaf(Kind kind, std::string_view text, const Anchor* target = nullptr) const {
    return {.kind = kind, .text = save(text), .target = target};
  }
  ManualNode text(std::string_view text) const { return leaf(Kind::text, text); }
  ManualNode node(Kind kind, const ManualNodes& children) const {
    return {.kind = kind, .children = save_all(children)};
  }

  /// Each run of inlines becomes a paragraph.
  ManualNodes blocks(const ManualNodes& mixed) const;
  /// Each block gives up its content. There is no space at either end.
  ManualNodes inlines(const ManualNodes& mixed) const;
  /// Puts each run of inlines, also inside paragraphs, into a copy of `wrapper`.
  ManualNodes wrap(const ManualNode& wrapper, const ManualNodes& mixed) const;

  ManualNode block_container(Kind kind, const ManualNodes& mixed) const {
    return node(kind, blocks(mixed));
  }
  ManualNode inline_container(Kind kind, const ManualNodes& mixed) const {
    return node(kind, inlines(mixed));
  }
  ManualNode paragraph(const ManualNodes& mixed) const {
    return inline_container(Kind::paragraph, mixed);
  }
  ManualNode division(Kind kind, const ManualNodes& title, const ManualNodes& mixed,
                      Anchor* anchor = nullptr) const;

  /// Returns a paragraph of the form "Label: content".
  ManualNode labelled(Phrase label, const ManualNodes& content) const;

  /// Each of these adds nothing where there is no content.
  void add_field(ManualNodes& fields, const ManualNodes& term, const ManualNodes& mixed) const;
  void add_field(ManualNodes& fields, Phrase term, const ManualNodes& mixed) const;
  void add_part(ManualNodes& parts, Phrase title, const ManualNodes& mixed) const;
  ManualNodes unless_empty(Kind kind, const ManualNodes& children) const;

 private:
  xml::Arena& arena_;
  Language language_;
};

inline void append(ManualNodes& to, std::span<const ManualNode> more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// Puts `separator` between the parts that are not empty.
ManualNodes joined(const std::vector<ManualNodes>& parts, std::string_view separator);

}  // namespace oddsmith::manual
