#include "core/diagnostics/suggestions.hpp"

#include <numeric>

namespace oddsmith {
namespace {

/// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t substitution = last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, substitution});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

bool is_less_in_any_case(char a, char b) {
  const auto lower = [](char c) { return is_letter(c) ? c | ' ' : c; };
  return lower(a) < lower(b);
}

bool starts_earlier(std::string_view a, std::string_view b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), is_less_in_any_case);
}

bool ends_earlier(std::string_view a, std::string_view b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend(),
                                      is_less_in_any_case);
}

template <class Order>
void add_neighbours(std::string_view word, const StringViews& sorted, Order order,
                    StringViews& found) {
  constexpr std::ptrdiff_t reach = 16;
  const auto at = std::lower_bound(sorted.begin(), sorted.end(), word, order);
  found.insert(found.end(), at - std::min(reach, at - sorted.begin()),
               at + std::min(reach, sorted.end() - at));
}

}  // namespace

std::optional<std::string_view> closest_match(std::string_view word,
                                              const StringViews& candidates) {
  const std::string lower = ascii_lower(word);
  // A stem that a whole family shares, as in "model.", makes no name more alike.
  const std::size_t telling = word.size() - (word.find('.') + 1);
  std::size_t bound = std::min<std::size_t>(telling / 3, 3) + 1;
  std::optional<std::string_view> best;
  for (const auto candidate : candidates) {
    const auto [shorter, longer] = std::minmax({word.size(), candidate.size()});
    if (candidate == word || longer - shorter >= bound) continue;
    const std::size_t distance = edit_distance(lower, ascii_lower(candidate));
    if (distance < bound) {
      bound = distance;
      best = candidate;
    }
  }
  return best;
}

NameIndex::NameIndex(StringViews names) : by_start_(std::move(names)) {
  // The order in which the names come must not decide between two that differ only in case.
  std::sort(by_start_.begin(), by_start_.end());
  by_end_ = by_start_;
  std::stable_sort(by_start_.begin(), by_start_.end(), starts_earlier);
  std::stable_sort(by_end_.begin(), by_end_.end(), ends_earlier);
}

std::optional<std::string_view> NameIndex::closest_match(std::string_view word) const {
  if (constexpr std::size_t few = 200; by_start_.size() <= few)
    return oddsmith::closest_match(word, by_start_);
  StringViews neighbours;
  add_neighbours(word, by_start_, starts_earlier, neighbours);
  add_neighbours(word, by_end_, ends_earlier, neighbours);
  return oddsmith::closest_match(word, neighbours);
}

Hint suggest(std::string_view written, std::string_view meant) {
  return {std::string("did you mean '").append(meant).append("'?"),
          Correction{std::string(written), std::string(meant)}};
}

Hint did_you_mean(std::string_view word, const StringViews& candidates, Hint otherwise) {
  const auto best = closest_match(word, candidates);
  return best ? suggest(word, *best) : std::move(otherwise);
}

}  // namespace oddsmith
