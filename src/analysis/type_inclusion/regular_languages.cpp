#include "analysis/type_inclusion/regular_languages.hpp"

#include <set>
#include <unordered_set>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::type_inclusion {

RegularLanguages::RegularLanguages() {
  intern({Kind::none});
  intern({Kind::empty, true});
  intern({Kind::complement, true, none});
}

RegularLanguages::Set RegularLanguages::intern(const Term& term) {
  const auto [entry, is_new] = index_.try_emplace(term, terms_.size());
  if (is_new) terms_.push_back(term);
  return entry->second;
}

RegularLanguages::Set RegularLanguages::literal(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) characters += pop_code_point(text);
  Set result = empty;
  for (; !characters.empty(); characters.pop_back())
    result = concat(intern({.kind = Kind::literal, .low = characters.back()}), result);
  return result;
}

RegularLanguages::Set RegularLanguages::regex(std::string_view expression) {
  if (const auto known = regexes_.find(expression); known != regexes_.end()) return known->second;
  return regexes_[std::string(expression)] = from_tree(datatypes::parse_regex(expression));
}

RegularLanguages::Set RegularLanguages::from_tree(const datatypes::RegexTree& tree) {
  using TreeKind = datatypes::RegexTree::Kind;
  Set once = tree.kind == TreeKind::sequence ? empty : none;
  if (tree.kind == TreeKind::character)
    once = intern({.kind = Kind::one_of, .low = characters_.add(tree)});
  for (auto part = tree.parts.rbegin(); part != tree.parts.rend(); ++part) {
    const Set set = from_tree(*part);
    once = tree.kind == TreeKind::sequence ? concat(set, once) : unite(set, once);
  }
  return repeat(once, tree.occurs);
}

RegularLanguages::Set RegularLanguages::concat(Set a, Set b) {
  if (a == none || b == empty) return a;
  if (b == none || a == empty) return b;
  return intern({Kind::concat, terms_[a].nullable && terms_[b].nullable, a, b});
}

RegularLanguages::Set RegularLanguages::repeat(Set set, Occurs occurs) {
  if (occurs.is_once()) return set;
  if (terms_[set].nullable) occurs.min = 0;
  if (occurs.min > occurs.max) return none;
  if (set == none || set == empty || occurs.max == 0) return occurs.min == 0 ? empty : none;
  return intern({Kind::repeat, occurs.min == 0, set, none, occurs.min, occurs.max});
}

/// The operands are sorted and each is there once, which keeps the number of derivatives finite.
RegularLanguages::Set RegularLanguages::combine(Kind kind, Set a, Set b) {
  std::set<Set> operands;
  for (Set rest : {a, b}) {
    for (; terms_[rest].kind == kind; rest = terms_[rest].second)
      operands.insert(terms_[rest].first);
    operands.insert(rest);
  }
  Set result = *operands.begin();
  for (auto next = std::next(operands.begin()); next != operands.end(); ++next) {
    const bool first = terms_[*next].nullable;
    const bool second = terms_[result].nullable;
    result = intern({kind, kind == Kind::unite ? first || second : first && second, *next, result});
  }
  return result;
}

RegularLanguages::Set RegularLanguages::unite(Set a, Set b) {
  if (a == none || b == all) return b;
  return b == none || a == all ? a : combine(Kind::unite, a, b);
}

RegularLanguages::Set RegularLanguages::intersect(Set a, Set b) {
  if (a == all || b == none) return b;
  return b == all || a == none ? a : combine(Kind::intersect, a, b);
}

RegularLanguages::Set RegularLanguages::complement(Set set) {
  if (terms_[set].kind == Kind::complement) return terms_[set].first;
  return intern({Kind::complement, !terms_[set].nullable, set});
}

RegularLanguages::Set RegularLanguages::minus(Set a, Set b) {
  return a == b ? none : intersect(a, complement(b));
}

RegularLanguages::Set RegularLanguages::spaced(Kind kind, Set set) {
  return set == none || set == all ? set : intern({kind, terms_[set].nullable, set});
}

RegularLanguages::Set RegularLanguages::after(Set set, char32_t character) {
  const std::uint64_t key = std::uint64_t{set} << 32U | character;
  if (const auto known = derivatives_.find(key); known != derivatives_.end()) return known->second;
  const Set result = derive(set, character);
  return derivatives_[key] = result;
}

RegularLanguages::Set RegularLanguages::derive(Set set, char32_t character) {
  const Term term = terms_[set];
  const auto of = [&](Set part) { return after(part, character); };
  const auto less_one = [](unsigned n) { return n == 0 || n == Occurs::unbounded ? n : n - 1; };
  switch (term.kind) {
    case Kind::none:
    case Kind::empty: return none;
    case Kind::literal: return term.low == character ? empty : none;
    case Kind::one_of: return characters_.has(term.low, character) ? empty : none;
    case Kind::complement: return complement(of(term.first));
    case Kind::repeat: {
      const Set rest = repeat(term.first, {less_one(term.low), less_one(term.high)});
      return concat(of(term.first), rest);
    }
    case Kind::concat: {
      const Set in_first = concat(of(term.first), term.second);
      return terms_[term.first].nullable ? unite(in_first, of(term.second)) : in_first;
    }
    case Kind::unite:
    case Kind::intersect: {
      const Set first = of(term.first);
      return term.kind == Kind::intersect ? intersect(first, of(term.second))
                                          : unite(first, of(term.second));
    }
    default: return derive_spaced(term, character);
  }
}

/// A space is held back until a word shows that it is not at the end.
RegularLanguages::Set RegularLanguages::derive_spaced(const Term& term, char32_t character) {
  const bool is_white = character <= ' ';
  if (term.kind == Kind::replacing) return replacing(after(term.first, is_white ? ' ' : character));
  if (is_white)
    return spaced(term.kind == Kind::in_word ? Kind::after_word : term.kind, term.first);
  const Set inner = term.kind == Kind::after_word ? after(term.first, ' ') : term.first;
  return spaced(Kind::in_word, after(inner, character));
}

bool RegularLanguages::has(Set set, std::string_view text) {
  while (!text.empty()) set = after(set, pop_code_point(text));
  return terms_[set].nullable;
}

std::vector<char32_t> RegularLanguages::alphabet_of(Set set) {
  std::set<CharClassTable::Class> classes;
  std::set<char32_t> literals;
  std::unordered_set<Set> seen;
  for (std::vector<Set> pending{set}; !pending.empty();) {
    const Set next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    const Term& term = terms_[next];
    if (term.kind == Kind::literal) literals.insert(term.low);
    if (term.kind == Kind::one_of) classes.insert(term.low);
    pending.insert(pending.end(), {term.first, term.second});
  }
  return characters_.alphabet({classes.begin(), classes.end()}, {literals.begin(), literals.end()});
}

SearchResult RegularLanguages::find(Set set, const std::function<bool(const std::string&)>& test) {
  if (set == none) return {};
  const std::vector<char32_t> alphabet = alphabet_of(set);
  const std::size_t max_terms = terms_.size() + limits::derived_strings;
  std::deque<std::pair<Set, std::string>> pending{{set, ""}};
  std::unordered_set<Set> seen{none, set};
  bool has_members = false;
  for (; !pending.empty() && terms_.size() < max_terms; pending.pop_front()) {
    const auto& [state, text] = pending.front();
    has_members = has_members || terms_[state].nullable;
    if (terms_[state].nullable && test(text)) return {text};
    for (const char32_t character : alphabet) {
      const Set next = after(state, character);
      if (seen.insert(next).second) append_utf8(pending.emplace_back(next, text).second, character);
    }
  }
  return {.is_conclusive = pending.empty() && !has_members};
}

}  // namespace oddsmith::type_inclusion
