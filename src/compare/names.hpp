#pragma once

#include "grammar/grammar.hpp"

namespace oddsmith::compare {

using grammar::Element;
using grammar::Kind;
using grammar::Node;
using Nodes = std::vector<const Node*>;

/// Of an element or an attribute in a document.
struct Name {
  std::string_view local;
  std::string_view ns;

  static Name of(const NameClass& single) { return {single.local, single.ns.value_or("")}; }
  bool is_in(const NameClass& names) const { return names.contains(ns, local); }

  friend auto operator<=>(const Name&, const Name&) = default;
};

/// The names that some name classes mention, and made-up ones that stand for all the others.
class Representatives {
 public:
  void add(const NameClass& names);

  /// Those in `names`, with `copies` for each kind that is not mentioned. Made-up ones come first.
  std::vector<Name> in(const NameClass& names, std::size_t copies = 1) const;

 private:
  std::vector<Name> mentioned_;
  std::vector<std::string_view> namespaces_;
};

/// The leaves of one kind in a node, each once and in order.
Nodes leaves_of(const Node* node, Kind kind);

}  // namespace oddsmith::compare
