#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "core/base/text.hpp"
#include "core/diagnostics/diagnostics.hpp"

/// This header collects what is lost when a schema is written in a weaker language, so that each
/// kind of loss is reported in one note.
namespace oddsmith {

template <class Kind>
class ApproximationLog {
 public:
  struct Entry {
    SourceLocation first;            ///< This is the location of the first affected declaration.
    std::vector<std::string> names;  ///< They are in the order in which they were added.
    std::unordered_set<const void*> declarations;

    std::string quoted_names() const { return quoted_list({names.begin(), names.end()}, "and"); }
  };

  /// Records a loss that affects the schema as a whole.
  void add(const Kind& kind) { entries_.try_emplace(kind); }

  /// Records a loss in one declaration. Declarations are told apart by their identity, since two
  /// elements in different namespaces may have one name.
  void add(const Kind& kind, const void* declaration, std::string_view name,
           SourceLocation at = {}) {
    Entry& entry = entries_.try_emplace(kind, Entry{at}).first->second;
    if (entry.declarations.insert(declaration).second) entry.names.emplace_back(name);
  }

  const std::map<Kind, Entry>& entries() const { return entries_; }

 private:
  std::map<Kind, Entry> entries_;
};

}  // namespace oddsmith
