#pragma once

#include <memory>

#include "base/text.hpp"
#include "manual/tree.hpp"
#include "xml/store.hpp"

namespace oddsmith::manual {

/// Makes nodes in a store. ODD's prose mixes blocks with text, and these functions sort them out.
class Maker {
 public:
  Maker(xml::Store& store, Language language) : store_(store), language_(language) {}

  std::string_view keep(std::string_view text) const { return store_.keep(text); }
  template <class T>
  T* keep_one(const T& value) const {
    return store_.make(value);
  }
  template <class T>
  std::span<const T> keep_all(const std::vector<T>& items) const {
    T* copy = store_.allocate<T>(items.size());
    std::uninitialized_copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
  }

  Language language() const { return language_; }
  Node say(const Phrase& phrase, Kind kind = Kind::text) const {
    return {.kind = kind, .text = language_(phrase)};
  }
  Node leaf(Kind kind, std::string_view text, const Anchor* target = nullptr) const {
    return {.kind = kind, .text = keep(text), .target = target};
  }
  Node text(std::string_view text) const { return leaf(Kind::text, text); }
  Node node(Kind kind, const Nodes& children) const {
    return {.kind = kind, .children = keep_all(children)};
  }

  /// Each run of inlines becomes a paragraph.
  Nodes blocks(const Nodes& mixed) const;
  /// Each block gives up its content. There is no space at either end.
  Nodes inlines(const Nodes& mixed) const;
  /// Puts each run of inlines, also inside paragraphs, into a copy of `wrapper`.
  Nodes wrap(const Node& wrapper, const Nodes& mixed) const;

  Node holder(Kind kind, const Nodes& mixed) const { return node(kind, blocks(mixed)); }
  Node line(Kind kind, const Nodes& mixed) const { return node(kind, inlines(mixed)); }
  Node paragraph(const Nodes& mixed) const { return line(Kind::paragraph, mixed); }
  Node division(Kind kind, const Nodes& title, const Nodes& mixed, Anchor* anchor = nullptr) const;

  /// "Label: content"
  Node labelled(const Phrase& label, const Nodes& content) const;

  /// Each of these adds nothing where there is no content.
  void add_field(Nodes& fields, const Nodes& term, const Nodes& mixed) const;
  void add_field(Nodes& fields, const Phrase& term, const Nodes& mixed) const;
  void add_part(Nodes& parts, const Phrase& title, const Nodes& mixed) const;
  Nodes unless_empty(Kind kind, const Nodes& children) const;

 private:
  xml::Store& store_;
  Language language_;
};

inline void append(Nodes& to, std::span<const Node> more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// With `separator` between those that are not empty.
Nodes joined(const std::vector<Nodes>& parts, std::string_view separator);

}  // namespace oddsmith::manual
