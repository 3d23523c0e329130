#pragma once

#include <exception>
#include <variant>

#include "schema/xpath/evaluation/tables.hpp"
#include "schema/xpath/syntax/plans.hpp"

/// This header keeps values and tables by what they were made from, within a bounded memory.
namespace oddsmith::xpath {

/// This tells apart what is kept for the same part of an expression.
enum class Purpose : std::uint8_t {
  value,
  truth,
  existence,
  nodes_in_tree,
  children,
  index,
  key,
  id,
  idref
};

struct CacheKey {
  const void* owner;  ///< This is a part of an expression, or null for what any of them can use.
  Purpose purpose;
  /// A long one counts by its identity, which is safe because the key keeps it alive.
  std::vector<Sequence> inputs;
  /// An index depends on how its keys are compared, and with what.
  Equality equality = Equality::value;
  Type wanted_type = Type::string;

  bool operator==(const CacheKey& other) const;
};

/// Each count rises when evaluation does something that limits where its result can be used again.
struct Effects {
  std::size_t local_uses = 0;  ///< The result may differ in the next document.
  std::size_t document_reads = 0;
  std::size_t constructions = 0;  ///< A new node is not the same as the last one.

  bool operator==(const Effects&) const = default;
};

struct CacheEntry {
  /// It has nothing while a table is not yet worth building, and an error if that has failed.
  std::variant<std::monostate, std::exception_ptr, Sequence, Projection, EqualityIndex> content;
  std::uint64_t work = 0;  ///< So many steps have been taken for want of the table.
  bool is_local = false;   ///< It depends on the document that is being checked.
  bool reads_documents = false;
  bool has_new_nodes = false;

  /// Returns the items that it holds, or null.
  const Sequence* items() const;
  /// Sets the flags from the counts before and after the content was made.
  void note_effects(const Effects& before, const Effects& after);
  /// Returns the content if it is of this kind, or null. Throws the error if it has one.
  template <class Content>
  const Content* get_or_throw() const {
    if (const auto* error = std::get_if<std::exception_ptr>(&content))
      std::rethrow_exception(*error);
    return std::get_if<Content>(&content);
  }
};

/// Whenever it has grown by a certain number of items, it drops what has not been used since the
/// last time. So what is in use is never built again, and the rest does not pile up.
class Cache {
 public:
  /// Returns null if there is no such entry.
  std::shared_ptr<CacheEntry> find(const CacheKey& key);
  /// The period grows with the number of nodes that have been read.
  void insert(CacheKey key, std::shared_ptr<CacheEntry> entry, std::size_t node_count);

 private:
  struct Hash {
    std::size_t operator()(const CacheKey& key) const;
  };
  struct Kept {
    std::shared_ptr<CacheEntry> entry;
    bool is_recent = true;
  };

  std::unordered_map<CacheKey, Kept, Hash> entries_;
  std::size_t growth_ = 0;
};

}  // namespace oddsmith::xpath
