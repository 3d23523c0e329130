#pragma once

#include <map>
#include <string>

#include "base/diagnostics.hpp"
#include "base/trail.hpp"
#include "xml/parser.hpp"

namespace oddsmith::xml {

/// XInclude falls back when a resource is not to be had, but not when it is faulty.
bool allows_fallback(const Failure& failure);

/// For parse="text". An empty encoding is UTF-8.
SourceText load_text(Loader& loader, const std::string& address, std::string_view encoding);

/// The documents of a run, each parsed once and with its XIncludes expanded.
class Library {
 public:
  Library(Store& store, Loader& loader, Diagnostics& diagnostics)
      : store_(store), loader_(loader), diagnostics_(diagnostics) {}

  /// Applies to the documents that are opened from now on.
  void set_filter(Filter leave_out) { leave_out_ = std::move(leave_out); }

  /// Throws Failure if the document cannot be had. A faulty include is reported, and left out.
  const Node& open(const std::string& address, Position at = {});

  Store& store() { return store_; }

 private:
  using Nodes = std::vector<const Node*>;

  void expand_children(Node& parent, std::size_t depth);
  Nodes replacement(Node& include, std::size_t depth);
  Nodes included(const Node& include);
  Nodes included_text(const Node& include, const std::string& address);
  Node* copy(const Node& node, Node& parent, std::size_t depth, Position at);

  Store& store_;
  Loader& loader_;
  Diagnostics& diagnostics_;
  Filter leave_out_;
  std::map<std::string, const Node*> documents_;
  Trail includes_{"includes"};
};

}  // namespace oddsmith::xml
