#include "values/spellings.hpp"

#include "grammar/derivatives.hpp"
#include "values/lexical.hpp"
#include "values/subtypes.hpp"

namespace oddsmith::values {
namespace {

using grammar::Kind;
using grammar::Node;
using Set = Strings::Set;

class Speller {
 public:
  Speller(Strings& strings, bool errs_wide, const Node* given)
      : strings_(strings), errs_wide_(errs_wide), given_(given) {}

  Set whole(const Node* node) const {
    switch (node->kind) {
      case Kind::not_allowed: return Strings::none;
      case Kind::empty: return strings_.collapsing(Strings::empty);
      case Kind::choice: {
        const Set first = whole(node->first);
        return strings_.either(first, whole(node->second));
      }
      case Kind::list: return list(node->first);
      case Kind::data:
      case Kind::value: return leaf(*node);
      default: break;
    }
    // Of what can be grouped or repeated, only text is left.
    return (node->holds & grammar::holds_data) == 0 || errs_wide_ ? Strings::all : Strings::none;
  }

 private:
  Set unknown() const { return errs_wide_ ? Strings::all : Strings::none; }

  Set list(const Node* items) const {
    const Set spaced = words(items);
    return strings_.collapsing(strings_.either(strings_.after(spaced, ' '),
                                               items->nullable ? Strings::empty : Strings::none));
  }

  /// Each with a space before it.
  Set words(const Node* node) const {
    if (node->kind == Kind::empty) return Strings::empty;
    if (node->kind == Kind::one_or_more) return strings_.repeat(words(node->first), one_or_more);
    if (node->second == nullptr) {
      // What is given of the whole says nothing of its words, unless it can only be one.
      const Set word =
          Speller(strings_, errs_wide_, is_one_word(given_) ? given_ : nullptr).whole(node);
      const Set one = strings_.both(word, strings_.regex(R"(\S+)"));
      return strings_.then(strings_.literal(" "), one);
    }
    const Set first = words(node->first);
    const Set second = words(node->second);
    return node->kind == Kind::choice ? strings_.either(first, second)
                                      : strings_.then(first, second);
  }

  bool is_one_word(const Node* leaf) const {
    if (leaf == nullptr || !collapses_space(type_of(*leaf))) return false;
    const Set several =
        strings_.both(at_most(leaf, strings_), strings_.regex(R"(\s*\S+\s+\S[\s\S]*)"));
    return strings_.is_surely_empty(several);
  }

  Set leaf(const Node& node) const {
    const grammar::BuiltInType& type = type_of(node);
    Set set = given_ != nullptr && implies_type(*given_, node) ? Strings::all : typed(node);
    for (const auto& facet : facets_of(node)) {
      if (facet.name == "pattern") set = strings_.both(set, strings_.regex(facet.value));
    }
    if (type.name != "string")
      set = collapses_space(type) ? strings_.collapsing(set) : strings_.replacing(set);
    if (node.first == nullptr) return set;
    return strings_.minus(set, Speller(strings_, !errs_wide_, nullptr).whole(node.first));
  }

  Set typed(const Node& node) const {
    const grammar::BuiltInType& type = type_of(node);
    const auto* value = node.leaf->as<term::Value>();
    const bool needs_context = has_word("ENTITY ENTITIES QName NOTATION", type.name);
    if (value != nullptr && needs_context && !errs_wide_) return Strings::none;
    if (value != nullptr && (is_textual(type) || !errs_wide_))
      return strings_.literal(type.normalized(value->text));
    const Lexical& lexical = lexical_of(type.name);
    const std::string_view expression =
        errs_wide_ || lexical.at_least.empty() ? lexical.at_most : lexical.at_least;
    Set set = expression.empty() ? Strings::all : strings_.regex(expression);
    for (const auto& facet : facets_of(node)) {
      if (facet.name != "pattern") set = strings_.both(set, within(facet, type));
    }
    return set;
  }

  Set within(const Facet& facet, const grammar::BuiltInType& type) const {
    const bool counts_characters =
        is_textual(type) && !has_word("IDREFS ENTITIES NMTOKENS", type.name);
    if (!counts_characters) return unknown();
    const auto number = grammar::find_type("double")->parse(facet.value).value().number;
    if (number >= Occurs::unbounded) return unknown();
    const auto count = static_cast<unsigned>(number);
    return strings_.repeat(strings_.regex(R"([\s\S])"),
                           {facet.name == "maxLength" ? 0 : count,
                            facet.name == "minLength" ? Occurs::unbounded : count});
  }

  Strings& strings_;
  bool errs_wide_;
  const Node* given_;
};

}  // namespace

Set at_most(const Node* pattern, Strings& strings) {
  return Speller(strings, true, nullptr).whole(pattern);
}

Set at_least(const Node* pattern, Strings& strings, const Node* given) {
  return Speller(strings, false, given).whole(pattern);
}

}  // namespace oddsmith::values
