#include "analysis/type_inclusion/approximations.hpp"

#include "analysis/type_inclusion/lexical_space.hpp"
#include "analysis/type_inclusion/subtypes.hpp"
#include "schema/grammar/derivatives.hpp"

namespace oddsmith::type_inclusion {
namespace {

using grammar::Kind;
using grammar::SimplePattern;
using Set = RegularLanguages::Set;

enum class Approximation { over, under };

Approximation opposite(Approximation approximation) {
  return approximation == Approximation::over ? Approximation::under : Approximation::over;
}

class LexicalSpaceBuilder {
 public:
  LexicalSpaceBuilder(RegularLanguages& languages, Approximation approximation,
                      const SimplePattern* given)
      : languages_(languages), approximation_(approximation), given_(given) {}

  Set whole(const SimplePattern* node) const {
    switch (node->kind) {
      case Kind::not_allowed: return RegularLanguages::none;
      case Kind::empty: return languages_.collapsing(RegularLanguages::empty);
      case Kind::choice: {
        const Set first = whole(node->first);
        return languages_.unite(first, whole(node->second));
      }
      case Kind::list: return list(node->first);
      case Kind::data:
      case Kind::value: return leaf(*node);
      default: break;
    }
    // Of what can be grouped or repeated, only text is left.
    return (node->content_flags & grammar::data_flag) == 0 || approximation_ == Approximation::over
               ? RegularLanguages::all
               : RegularLanguages::none;
  }

 private:
  Set unknown() const {
    return approximation_ == Approximation::over ? RegularLanguages::all : RegularLanguages::none;
  }

  Set list(const SimplePattern* items) const {
    const Set spaced = words(items);
    return languages_.collapsing(
        languages_.unite(languages_.after(spaced, ' '),
                         items->nullable ? RegularLanguages::empty : RegularLanguages::none));
  }

  /// Returns the words of a list, each with a space before it.
  Set words(const SimplePattern* node) const {
    if (node->kind == Kind::empty) return RegularLanguages::empty;
    if (node->kind == Kind::one_or_more) return languages_.repeat(words(node->first), one_or_more);
    if (node->second == nullptr) {
      // What is given of the whole says nothing of its words, unless it can only be one.
      const Set word =
          LexicalSpaceBuilder(languages_, approximation_, is_one_word(given_) ? given_ : nullptr)
              .whole(node);
      const Set one = languages_.intersect(word, languages_.regex(R"(\S+)"));
      return languages_.concat(languages_.literal(" "), one);
    }
    const Set first = words(node->first);
    const Set second = words(node->second);
    return node->kind == Kind::choice ? languages_.unite(first, second)
                                      : languages_.concat(first, second);
  }

  bool is_one_word(const SimplePattern* leaf) const {
    if (leaf == nullptr || !collapses_space(type_of(*leaf))) return false;
    const Set several = languages_.intersect(over_approximation(leaf, languages_),
                                             languages_.regex(R"(\s*\S+\s+\S[\s\S]*)"));
    return languages_.is_surely_empty(several);
  }

  Set leaf(const SimplePattern& node) const {
    const datatypes::BuiltInType& type = type_of(node);
    Set set =
        given_ != nullptr && implies_type(*given_, node) ? RegularLanguages::all : typed(node);
    for (const auto& facet : facets_of(node)) {
      if (facet.name == "pattern") set = languages_.intersect(set, languages_.regex(facet.value));
    }
    if (type.name != "string")
      set = collapses_space(type) ? languages_.collapsing(set) : languages_.replacing(set);
    if (node.first == nullptr) return set;
    return languages_.minus(
        set, LexicalSpaceBuilder(languages_, opposite(approximation_), nullptr).whole(node.first));
  }

  Set typed(const SimplePattern& node) const {
    const datatypes::BuiltInType& type = type_of(node);
    const auto* value = node.leaf->as<term::Value>();
    const bool needs_context = is_one_of("ENTITY ENTITIES QName NOTATION", type.name);
    if (value != nullptr && needs_context && approximation_ == Approximation::under)
      return RegularLanguages::none;
    if (value != nullptr && (is_textual(type) || approximation_ == Approximation::under))
      return languages_.literal(type.normalized(value->text));
    const LexicalSpace& lexical = lexical_space_of(type.name);
    const std::string_view expression =
        approximation_ == Approximation::over || lexical.under_approximation.empty()
            ? lexical.over_approximation
            : lexical.under_approximation;
    Set set = expression.empty() ? RegularLanguages::all : languages_.regex(expression);
    for (const auto& facet : facets_of(node)) {
      if (facet.name != "pattern") set = languages_.intersect(set, within(facet, type));
    }
    return set;
  }

  Set within(const Facet& facet, const datatypes::BuiltInType& type) const {
    const bool counts_characters =
        is_textual(type) && !is_one_of("IDREFS ENTITIES NMTOKENS", type.name);
    if (!counts_characters) return unknown();
    const auto number = datatypes::find_type("double")->parse(facet.value).value().number;
    if (number >= Occurs::unbounded) return unknown();
    const auto count = static_cast<unsigned>(number);
    return languages_.repeat(languages_.regex(R"([\s\S])"),
                             {facet.name == "maxLength" ? 0 : count,
                              facet.name == "minLength" ? Occurs::unbounded : count});
  }

  RegularLanguages& languages_;
  Approximation approximation_;
  const SimplePattern* given_;
};

}  // namespace

Set over_approximation(const SimplePattern* pattern, RegularLanguages& languages) {
  return LexicalSpaceBuilder(languages, Approximation::over, nullptr).whole(pattern);
}

Set under_approximation(const SimplePattern* pattern, RegularLanguages& languages,
                        const SimplePattern* given) {
  return LexicalSpaceBuilder(languages, Approximation::under, given).whole(pattern);
}

}  // namespace oddsmith::type_inclusion
