#pragma once

#include "schema/grammar/grammar.hpp"

/// This header reduces the endless names that wildcards allow to a few that stand for them all.
namespace oddsmith::compare {

using grammar::ElementPattern;
using grammar::Kind;
using grammar::SimplePattern;
using SimplePatterns = std::vector<const SimplePattern*>;

/// This is the name of an element or an attribute in a document.
struct Name {
  std::string_view local;
  std::string_view ns;

  static Name of(const NameClass& single) { return {single.local, single.ns.value_or("")}; }
  bool is_in(const NameClass& names) const { return names.contains(ns, local); }

  friend auto operator<=>(const Name&, const Name&) = default;
};

/// Holds the names that some name classes mention, and made-up ones that stand for all the others.
class NamePartition {
 public:
  void add(const NameClass& names);

  /// Returns those that are in `names`, with `copies` for each kind that is not mentioned. Made-up
  /// names come first.
  std::vector<Name> in(const NameClass& names, std::size_t copies = 1) const;

 private:
  std::vector<Name> mentioned_;
  std::vector<std::string_view> namespaces_;
};

/// Returns the leaves of one kind in a node, each once and in order.
SimplePatterns leaves_of(const SimplePattern* node, Kind kind);

}  // namespace oddsmith::compare
