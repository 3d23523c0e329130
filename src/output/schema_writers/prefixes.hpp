#pragma once

#include <deque>

#include "core/base/unique_names.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header chooses the prefixes that a generated schema uses for its namespaces.
namespace oddsmith::schema_writers {

/// Each namespace in a grammar gets the prefix that the ODD uses for it, if there is one.
class Prefixes {
 public:
  struct Entry {
    std::string_view ns;
    std::string_view prefix;
    bool is_user_declared;  ///< The ODD declares it, so documents probably use it.
  };

  /// No namespace gets one of the `reserved` prefixes. The empty namespace gets an entry too.
  Prefixes(const CompiledOdd& schema, std::string_view reserved);

  /// Adds the namespace if it is new, with `wanted` as its prefix if that is free.
  const Entry& of(std::string_view ns, std::string_view wanted = {});

  /// They are in the order of their first use.
  const std::deque<Entry>& entries() const { return entries_; }

 private:
  void add(const NameClass& names, const xml::Node* origin);
  std::string_view user_prefix(std::string_view ns, const xml::Node* origin) const;

  const CompiledOdd& schema_;
  std::deque<Entry> entries_;
  UniqueNames taken_;
};

}  // namespace oddsmith::schema_writers
