#pragma once

#include "analysis/type_inclusion/samples.hpp"

/// This header decides whether one datatype allows all the values of another. It looks at the
/// types, then tries samples, and then searches the difference of two regular languages.
namespace oddsmith::type_inclusion {

/// This is a string that a pattern allows, and which of some others allow it too.
struct Probe {
  std::string text;
  std::vector<bool> is_allowed;
  /// If this is false, there is no text: such a string was neither found nor ruled out.
  bool is_certain = true;
};

/// Finds what the values of one grammar allow beyond those of another.
class ValueInclusion {
 public:
  using SimplePattern = grammar::SimplePattern;

  ValueInclusion(ValueOracle& sub, ValueOracle& super) : sub_(sub), super_(super) {}

  /// Returns a string that only `sub` allows.
  const SearchResult& find_counterexample(const SimplePattern* sub, const SimplePattern* super);
  bool is_subset(const SimplePattern* sub, const SimplePattern* super) {
    const SearchResult& found = find_counterexample(sub, super);
    return !found.text && found.is_conclusive;
  }

  /// Returns enough strings of `sub` that any other is allowed at least by those of `super` that
  /// allow one of them.
  std::vector<Probe> probes(const SimplePattern* sub,
                            const std::vector<const SimplePattern*>& super);

 private:
  struct Hash {
    std::size_t operator()(const std::pair<const SimplePattern*, const SimplePattern*>& key) const {
      return std::hash<std::uint64_t>()(std::uint64_t{key.first->id} << 32U | key.second->id);
    }
  };

  SearchResult search(const SimplePattern* sub, const SimplePattern* super);
  SearchResult search_alternative(const SimplePattern* sub, const SimplePattern* super);
  bool is_plainly_within(const SimplePattern& sub, const SimplePattern* super);
  bool is_leaf_within(const SimplePattern& sub, const SimplePattern& super);
  bool is_word_within(const SimplePattern& sub, const SimplePattern& super);
  void add_probes(const SimplePattern* alternative, const std::vector<const SimplePattern*>& super,
                  std::vector<Probe>& probes);
  bool ignores_spacing(const SimplePattern* super);

  ValueOracle& sub_;
  ValueOracle& super_;
  std::unordered_map<std::pair<const SimplePattern*, const SimplePattern*>, SearchResult, Hash>
      known_;
  std::unordered_map<const SimplePattern*, bool> ignores_spacing_;
};

/// Tells whether each flag that is set in `a` is set in `b`.
bool is_flag_subset(const std::vector<bool>& a, const std::vector<bool>& b);

}  // namespace oddsmith::type_inclusion
