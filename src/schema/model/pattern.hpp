#pragma once

#include <limits>
#include <variant>
#include <vector>

#include "core/xml/namespaces.hpp"
#include "schema/model/name_class.hpp"
#include "schema/model/value_list.hpp"

/// This header defines the one tree for content models and datatypes, whether they were written in
/// Pure ODD or in RELAX NG.
namespace oddsmith {

struct Occurs {
  static constexpr unsigned unbounded = std::numeric_limits<unsigned>::max();

  unsigned min = 1;
  unsigned max = 1;

  bool is_once() const { return min == 1 && max == 1; }
  friend bool operator==(const Occurs&, const Occurs&) = default;
};

inline constexpr Occurs optionally{0, 1};
inline constexpr Occurs zero_or_more{0, Occurs::unbounded};
inline constexpr Occurs one_or_more{1, Occurs::unbounded};

enum class Connector { sequence, alternate, interleave };

/// Says how the members of a model class are laid out where it is referred to.
enum class Expansion { alternation, sequence, optional, repeatable, optional_repeatable };

inline constexpr StringTable<Expansion, 5> expansions{{
    {"alternation", Expansion::alternation},
    {"sequence", Expansion::sequence},
    {"sequenceOptional", Expansion::optional},
    {"sequenceRepeatable", Expansion::repeatable},
    {"sequenceOptionalRepeatable", Expansion::optional_repeatable},
}};

enum class SpecKind {
  element,
  model_class,
  attribute_class,
  macro,
  datatype,
  module,
  /// This is a named pattern of RELAX NG. In a reference, it means whatever bears that name.
  pattern,
};

struct Facet {
  std::string_view name;
  std::string_view value;
  const xml::Node* origin = nullptr;
};

/// These are the kinds of node in a content model.
namespace term {

struct Empty {};
struct Text {};
struct NotAllowed {};

struct Group {
  Connector connector;
};

/// Its child matches the words of a value.
struct List {};

/// Its child, if it has one, matches the values that are excepted.
struct Data {
  std::string_view library;
  std::string_view type;
  std::vector<Facet> facets;
};

struct Value {
  std::string_view text;
  std::string_view library;
  std::string_view type;  ///< It is empty for a plain token.
  std::string_view ns;    ///< This is the namespace of a QName with no prefix.
};

struct Element {
  NameClass names;
};

struct Attribute {
  NameClass names;
  std::optional<std::string_view> default_value;
};

struct Reference {
  SpecKind kind;
  std::string_view key;
  Expansion expansion = Expansion::alternation;
  /// Tells whether `names` names the only members, or the excepted ones.
  bool includes_names = false;
  StringViews names;
};

/// This stands for anyElement.
struct Wildcard {
  StringViews required_namespaces;
  std::optional<std::vector<NameClass>> exceptions;
};

/// This is the instruction <?NameList?>, which the TEI's own ODDs use for a choice of all elements.
struct NameListInstruction {};

}  // namespace term

/// This is a node of a content model or a datatype.
struct Pattern {
  using Term = std::variant<term::Empty, term::Text, term::NotAllowed, term::Group, term::List,
                            term::Data, term::Value, term::Element, term::Attribute,
                            term::Reference, term::Wildcard, term::NameListInstruction, ValueList>;

  Term term;
  std::vector<Pattern> children;
  Occurs occurs;
  const xml::Node* origin = nullptr;
  std::string_view documentation;

  template <class T>
  bool is() const {
    return std::holds_alternative<T>(term);
  }
  template <class T>
  const T* as() const {
    return std::get_if<T>(&term);
  }
  bool is_group(Connector connector) const {
    return is<term::Group>() && as<term::Group>()->connector == connector;
  }
  /// Tells whether it is a list that a sequence or a count of Pure ODD stands for.
  bool is_implied_list() const {
    return is<term::List>() && origin != nullptr && origin->is_in(ns::tei);
  }

  SourceLocation location() const {
    return origin == nullptr ? SourceLocation{} : origin->location();
  }
};

/// A group of one is its member. An empty choice matches nothing; another empty group is empty.
Pattern group(Connector connector, std::vector<Pattern> members, const xml::Node* origin = nullptr);

Pattern repeat(Pattern pattern, Occurs occurs);

Pattern wrap(Pattern::Term term, Pattern child, const xml::Node* origin = nullptr);

/// Returns a reference to a named pattern.
Pattern make_ref(std::string_view name, const xml::Node* origin = nullptr);

/// Calls `visit` on a pattern and all below it.
template <class MaybeConstPattern, class Visit>
void for_each_pattern(MaybeConstPattern& pattern, const Visit& visit) {
  visit(pattern);
  for (auto& child : pattern.children) for_each_pattern(child, visit);
}

/// std::vector's initialiser list would copy each tree.
template <class... Patterns>
std::vector<Pattern> patterns(Patterns... members) {
  std::vector<Pattern> result;
  result.reserve(sizeof...(members));
  (result.push_back(std::move(members)), ...);
  return result;
}

}  // namespace oddsmith
