#pragma once

#include <map>
#include <set>

#include "analysis/pointers/name_set.hpp"
#include "core/resolve/resolver.hpp"
#include "core/xml/sax_handler.hpp"

/// This header reads the files that pointers lead into, each once for a whole run.
namespace oddsmith::pointers {

/// Adds the IDs that can be told with no schema.
void add_ids(const xml::StartTag& tag, NameSet& ids);

/// What a file holds once its entities and includes are expanded.
struct TargetFile {
  NameSet ids;
  std::set<std::string> whole_parts;    ///< It has all the content of these files.
  std::set<std::string> partial_parts;  ///< It has elements from these.
  std::string error;                    ///< If this is not empty, IDs may be missing.
};

/// Threads may share it. Each brings its own resolver.
class TargetFiles {
 public:
  const TargetFile& get(const std::string& path, resolve::Resolver& resolver);
  const NameSet& files_in(const std::string& folder, const Host& host);

 private:
  /// A thread waits only for the value that it needs.
  template <class Value>
  struct Slot {
    std::mutex mutex;
    bool is_filled = false;
    Value value;
  };

  template <class Value, class Fill>
  const Value& find_or_fill(std::map<std::string, Slot<Value>>& slots, const std::string& key,
                            const Fill& fill);

  std::mutex mutex_;
  std::map<std::string, Slot<TargetFile>> files_;  ///< Each key is a real path.
  std::map<std::string, Slot<NameSet>> folders_;
};

}  // namespace oddsmith::pointers
