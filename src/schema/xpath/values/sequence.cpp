#include "schema/xpath/values/sequence.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "core/limits/limits.hpp"
#include "schema/xpath/values/function_item.hpp"
#include "schema/xpath/values/numbers.hpp"

namespace oddsmith::xpath {
namespace {

void check_length(std::size_t length) {
  if (length > limits::sequence_length)
    throw Error(fmt::format("a sequence has more than {} items", limits::sequence_length));
}

bool are_in_order(const Item& first, const Item& second) {
  return first.node() != nullptr && second.node() != nullptr &&
         precedes(*first.node(), *second.node());
}

constexpr unsigned bit_of(Sequence::Mark mark) { return 1U << static_cast<unsigned>(mark); }

}  // namespace

/// It is made once for a list, so that a question about any slice takes no time.
struct Sequence::Summary {
  /// Each of these items is out of order with the one before it.
  std::vector<std::uint32_t> order_breaks;
  bool has_nodes = false;
  unsigned nesting = 0;
};

/// It has either items or parts. Once it has two owners, only its summary and its marks change.
struct Sequence::Storage {
  std::vector<Item> items;
  std::vector<Sequence> parts;
  std::mutex summary_mutex;
  std::optional<Summary> summary;
  std::atomic<unsigned> marks = 0;
};

void Sequence::Iterator::enter_next_part() {
  item_ = nullptr;
  if (later_parts_.empty()) return;
  const std::span<const Item> items = later_parts_.front().items();
  item_ = items.data();
  part_end_ = item_ + items.size();
  later_parts_ = later_parts_.subspan(1);
}

Sequence::Sequence(std::vector<Item> items) {
  check_length(items.size());
  if (items.size() == 1) only_ = std::move(items.front());
  if (items.size() <= 1) return;
  size_ = static_cast<std::uint32_t>(items.size());
  storage_ = std::make_shared<Storage>();
  storage_->items = std::move(items);
}

std::span<const Sequence> Sequence::parts() const {
  if (storage_ && !storage_->parts.empty()) return storage_->parts;
  return {this, empty() ? 0U : 1U};
}

std::span<const Item> Sequence::items() const {
  if (only_) return {&*only_, 1};
  return std::span<const Item>(storage_->items).subspan(offset_, size_);
}

const Item& Sequence::operator[](std::size_t index) const {
  const Sequence* part = parts().data();
  for (; index >= part->size(); ++part) index -= part->size();
  return part->items()[index];
}

void Sequence::push_back(Item item) {
  if (empty()) {
    only_ = std::move(item);
    return;
  }
  check_length(size() + 1);
  const bool is_own_list = storage_.use_count() == 1 && storage_->items.size() == size_ &&
                           !storage_->summary && storage_->marks == 0;
  if (is_own_list) {
    storage_->items.push_back(std::move(item));
    ++size_;
    return;
  }
  std::vector<Item> items;
  items.reserve(size() + 3);
  for (const Item& each : *this) items.push_back(each);
  items.push_back(std::move(item));
  *this = Sequence(std::move(items));
}

Sequence Sequence::slice(std::size_t from, std::size_t to) const {
  to = std::min(to, size());
  if (from >= to) return {};
  if (to - from == size()) return *this;
  if (to - from == 1) return Sequence((*this)[from]);
  if (storage_->parts.empty()) {
    Sequence result = *this;
    result.offset_ += static_cast<std::uint32_t>(from);
    result.size_ = static_cast<std::uint32_t>(to - from);
    return result;
  }
  SequenceBuilder result;
  for (const Sequence& part : parts()) {
    result.append(part.slice(from, to));
    from -= std::min(from, part.size());
    to -= std::min(to, part.size());
  }
  return std::move(result).finish();
}

Sequence Sequence::whole() const {
  Sequence result = *this;
  result.offset_ = 0;
  result.size_ = static_cast<std::uint32_t>(storage_->items.size());
  return result;
}

bool Sequence::mark(Mark mark) const {
  return has_mark(mark) || (storage_->marks.fetch_or(bit_of(mark)) & bit_of(mark)) != 0;
}

bool Sequence::has_mark(Mark mark) const { return (storage_->marks & bit_of(mark)) != 0; }

const Sequence::Summary& Sequence::summary() const {
  const std::scoped_lock lock(storage_->summary_mutex);
  if (storage_->summary) return *storage_->summary;
  Summary made;
  const std::vector<Item>& all = storage_->items;
  for (std::uint32_t i = 0; i < all.size(); ++i) {
    if (i > 0 && !are_in_order(all[i - 1], all[i])) made.order_breaks.push_back(i);
    made.has_nodes = made.has_nodes || all[i].node() != nullptr;
    made.nesting = std::max(made.nesting, nesting_of(all[i]));
  }
  return storage_->summary.emplace(std::move(made));
}

bool Sequence::is_in_document_order() const {
  const Item* previous = nullptr;
  for (const Sequence& part : parts()) {
    const std::span<const Item> all = part.items();
    if (previous == nullptr ? all.front().node() == nullptr : !are_in_order(*previous, all.front()))
      return false;
    previous = &all.back();
    if (part.is_long()) {
      const auto& breaks = part.summary().order_breaks;
      const auto next = std::upper_bound(breaks.begin(), breaks.end(), part.offset_);
      if (next != breaks.end() && *next < part.offset_ + part.size_) return false;
    } else if (std::adjacent_find(all.begin(), all.end(), std::not_fn(are_in_order)) != all.end()) {
      return false;
    }
  }
  return true;
}

bool Sequence::has_nodes() const {
  for (const Sequence& part : parts()) {
    if (part.is_long() && !part.summary().has_nodes) continue;
    for (const Item& each : part.items()) {
      if (each.node() != nullptr) return true;
    }
  }
  return false;
}

unsigned Sequence::nesting() const {
  unsigned deepest = 0;
  for (const Sequence& part : parts()) {
    if (part.is_long()) {
      deepest = std::max(deepest, part.summary().nesting);
    } else {
      for (const Item& each : part.items()) deepest = std::max(deepest, nesting_of(each));
    }
  }
  return deepest;
}

void SequenceBuilder::append(Sequence more) {
  size_ += more.size();
  check_length(size_);
  if (more.only_) {
    tail_.push_back(std::move(*more.only_));
  } else if (tail_.empty() && !more.is_long()) {
    tail_ = std::move(more);
  } else {
    for (const Sequence& part : more.parts()) append_part(part);
  }
}

void SequenceBuilder::append_part(const Sequence& part) {
  if (!part.is_long()) {
    for (const Item& each : part.items()) tail_.push_back(each);
    return;
  }
  if (!tail_.empty()) parts_.push_back(std::exchange(tail_, {}));
  const bool continues_last = !parts_.empty() && parts_.back().storage_ == part.storage_ &&
                              parts_.back().offset_ + parts_.back().size_ == part.offset_;
  if (continues_last) {
    parts_.back().size_ += part.size_;
  } else {
    parts_.push_back(part);
  }
}

Sequence SequenceBuilder::finish() && {
  constexpr std::size_t max_parts = 64;
  if (parts_.empty()) return std::move(tail_);
  if (!tail_.empty()) parts_.push_back(std::move(tail_));
  if (parts_.size() == 1) return std::move(parts_.front());
  Sequence result;
  result.size_ = static_cast<std::uint32_t>(size_);
  result.storage_ = std::make_shared<Sequence::Storage>();
  result.storage_->parts = std::move(parts_);
  if (result.parts().size() <= max_parts) return result;
  return Sequence(std::vector<Item>(result.begin(), Sequence::end()));
}

Sequence concatenate(Sequence first, Sequence second) {
  SequenceBuilder both;
  both.append(std::move(first));
  both.append(std::move(second));
  return std::move(both).finish();
}

Sequence reversed(const Sequence& items) {
  Sequence result;
  for (std::size_t i = items.size(); i-- > 0;) result.push_back(items[i]);
  return result;
}

Sequence sort_in_document_order(Sequence nodes) {
  if (nodes.is_in_document_order()) return nodes;
  std::vector<const XdmNode*> sorted;
  sorted.reserve(nodes.size());
  for (const Item& each : nodes) sorted.push_back(&require_node(each));
  std::stable_sort(sorted.begin(), sorted.end(), [](auto* a, auto* b) { return precedes(*a, *b); });
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  Sequence result;
  for (const XdmNode* each : sorted) result.push_back(node_item(*each));
  return result;
}

std::size_t count_nodes_before(const Sequence& nodes, const XdmNode& node) {
  std::size_t count = 0;
  for (const Sequence& part : nodes.parts()) {
    const std::span<const Item> all = part.items();
    const auto first_not_before = std::partition_point(
        all.begin(), all.end(), [&](const Item& each) { return precedes(*each.node(), node); });
    count += static_cast<std::size_t>(first_not_before - all.begin());
  }
  return count;
}

bool contains_node(const Sequence& nodes, const XdmNode& node) {
  const std::size_t index = count_nodes_before(nodes, node);
  return index < nodes.size() && nodes[index].node() == &node;
}

Sequence outermost(const Sequence& nodes) {
  Sequence found;
  for (const Item& each : nodes) {
    if (found.empty() || !is_within(*each.node(), *found.back().node())) found.push_back(each);
  }
  return found;
}

Sequence atomize(Sequence items) {
  if (!items.has_nodes() && items.nesting() == 0) return items;
  SequenceBuilder values;
  for (const Item& each : items) {
    if (each.type() == Type::array) {
      for (const Sequence& member : each.array().members()) values.append(atomize(member));
    } else {
      values.append(singleton(atomize(each)));
    }
  }
  return std::move(values).finish();
}

bool effective_boolean_value(const Sequence& items) {
  if (items.empty()) return false;
  const Item& item = items.front();
  if (item.node() != nullptr) return true;
  if (items.size() > 1) throw Error("several values are neither true nor false");
  if (item.type() == Type::boolean) return item.get<bool>();
  if (item.is_text()) return !item.text().empty();
  if (item.is_number()) return !is_zero_or_nan(item);
  throw Error(fmt::format("{} is neither true nor false", describe_type(item)));
}

std::string join_values(const Sequence& items, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const Item& each : atomize(items)) {
    text.append(before).append(string_of(each));
    check_string_length(text);
    before = separator;
  }
  return text;
}

}  // namespace oddsmith::xpath
