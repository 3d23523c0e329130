#pragma once

#include <functional>
#include <unordered_map>

#include "schema/xpath/values/sequence.hpp"

/// This header has the items that can be called: functions, maps and arrays. Each is immutable, and
/// throws Error when it is made if such items lie too deep inside one another.
namespace oddsmith::xpath {

class Evaluator;
struct Signature;

using Arguments = std::vector<Sequence>;

struct FunctionItem {
  std::optional<QName> name;
  std::size_t arity;
  std::shared_ptr<const Signature> signature;  ///< It is null for a function of the library.
  std::function<Sequence(Evaluator&, Arguments)> run;
  unsigned nesting = 1;  ///< This is one more than that of the values that `run` holds.
};

class Array {
 public:
  explicit Array(std::vector<Sequence> members);

  const std::vector<Sequence>& members() const { return members_; }
  /// Positions count from 1. Throws Error if there is no such member.
  const Sequence& at(const Integer& position) const;
  unsigned nesting() const { return nesting_; }

 private:
  std::vector<Sequence> members_;
  unsigned nesting_ = 1;
};

/// The entries keep the order in which their keys were first put in.
class Map {
 public:
  struct Entry {
    Item key;
    Sequence value;
  };

  Map() = default;
  /// Of several entries with the same key, the last one counts.
  explicit Map(const std::vector<Entry>& entries);

  std::size_t size() const { return size_; }
  /// Returns null if there is no such key.
  const Sequence* find(const Item& key) const;
  std::vector<Entry> entries() const;
  Map with_entry(const Entry& entry) const;
  unsigned nesting() const { return nesting_; }

 private:
  struct Layer {
    void put(const Entry& entry);

    std::vector<Entry> entries;
    std::unordered_map<std::string, std::size_t> positions;
  };

  /// A later layer overrides an earlier one, and is smaller. Maps share layers, so that building
  /// one entry by entry does not take quadratic time.
  std::vector<std::shared_ptr<const Layer>> layers_;
  std::size_t size_ = 0;
  unsigned nesting_ = 1;
};

Item function_item(FunctionItem function);
Item array_item(std::vector<Sequence> members);
Item map_item(Map map);

/// Returns 0 for a node or an atomic value.
unsigned nesting_of(const Item& item);

/// These throw Error if the item cannot be called, or not with these arguments.
std::size_t arity_of(const Item& function);
Sequence call_function(Evaluator& evaluator, const Item& function, Arguments arguments);

}  // namespace oddsmith::xpath
