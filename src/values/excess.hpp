#pragma once

#include "values/samples.hpp"

namespace oddsmith::values {

/// A string that a pattern allows, and which of some others allow it too.
struct Trial {
  std::string text;
  std::vector<bool> is_allowed;
  /// If not, there is no text: it could only not be ruled out that there is such a string.
  bool is_certain = true;
};

/// Finds what the values of one grammar allow beyond those of another.
class Excess {
 public:
  using Node = grammar::Node;

  Excess(Values& mine, Values& theirs) : mine_(mine), theirs_(theirs) {}

  /// A string that only `mine` allows.
  const Found& beyond(const Node* mine, const Node* theirs);
  bool is_within(const Node* mine, const Node* theirs) {
    const Found& found = beyond(mine, theirs);
    return !found.text && found.is_settled;
  }

  /// Enough strings of `mine` that any other is allowed by at least the same of `theirs` as one of
  /// them.
  std::vector<Trial> trials(const Node* mine, const std::vector<const Node*>& theirs);

 private:
  struct Hash {
    std::size_t operator()(const std::pair<const Node*, const Node*>& key) const {
      return std::size_t{key.first->id} << 32U | key.second->id;
    }
  };

  Found search(const Node* mine, const Node* theirs);
  Found search_alternative(const Node* mine, const Node* theirs);
  bool is_plainly_within(const Node& mine, const Node* theirs);
  bool is_leaf_within(const Node& mine, const Node& theirs);
  bool is_word_within(const Node& mine, const Node& theirs);
  void add_trials(const Node* alternative, const std::vector<const Node*>& theirs,
                  std::vector<Trial>& trials);
  bool ignores_spacing(const Node* theirs);

  Values& mine_;
  Values& theirs_;
  std::unordered_map<std::pair<const Node*, const Node*>, Found, Hash> known_;
  std::unordered_map<const Node*, bool> ignores_spacing_;
};

/// Whether each flag that is set in `a` is set in `b`.
bool is_subset(const std::vector<bool>& a, const std::vector<bool>& b);

}  // namespace oddsmith::values
