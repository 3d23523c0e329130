#include "schema/grammar/restrictions.hpp"

#include <fmt/core.h>

namespace oddsmith::grammar {
namespace {

using Kinds = unsigned;

template <class... More>
constexpr Kinds set_of(More... kinds) {
  return ((1U << static_cast<unsigned>(kinds)) | ...);
}

/// These are the content types of section 7.2. A later one absorbs an earlier one.
enum class ContentType { empty, complex, simple };

/// Sums up what lies in a node, down to the elements, attributes and lists in it.
struct Summary {
  bool is_known = false;
  Kinds kinds = 0;
  ContentType type = ContentType::empty;
  bool mixes_data = false;
  bool groups_attribute = false;
  /// It has an attribute with a wildcard name that is not repeated.
  bool has_bare_wildcard = false;
  /// It has a bit for each name, which rules out most clashes.
  std::uint64_t attribute_hashes = 0;
};

std::uint64_t hash_bit(const NameClass& names) {
  return names.is_single() ? std::uint64_t{1} << (std::hash<std::string_view>()(names.local) % 64)
                           : ~std::uint64_t{0};
}

bool are_groupable(ContentType a, ContentType b) {
  return a == ContentType::empty || b == ContentType::empty ||
         (a == ContentType::complex && b == ContentType::complex);
}

std::string_view describe(Kinds kinds) {
  if ((kinds & set_of(Kind::attribute)) != 0) return "an attribute";
  if ((kinds & set_of(Kind::element)) != 0) return "an element";
  if ((kinds & set_of(Kind::text)) != 0) return "text";
  if ((kinds & set_of(Kind::list)) != 0) return "a list";
  if ((kinds & set_of(Kind::data, Kind::value)) != 0) return "a datatype or a value";
  return (kinds & set_of(Kind::empty)) != 0 ? "anything optional or empty"
                                            : "a sequence, an interleave or a repetition";
}

class Checker {
 public:
  Checker(const Grammar& grammar, Diagnostics& diagnostics)
      : diagnostics_(diagnostics), summaries_(grammar.pool().size()) {}

  void check_start(const SimplePattern* start, SourceLocation at) {
    at_ = at;
    subject_ = "the start of the grammar";
    forbid(start, ~set_of(Kind::element, Kind::choice, Kind::not_allowed), "the start");
  }

  void check(const ElementPattern& element) {
    at_ = element.pattern->location();
    subject_ = fmt::format("element '{}'", element.names().describe());
    const Summary& summary = summarise(element.content);
    check_content_type(summary);
    if (summary.has_bare_wildcard)
      fail("an attribute with a wildcard for a name must be repeatable",
           "put it in rng:zeroOrMore");
  }

 private:
  void fail(const std::string& message, std::string hint = {}, SourceLocation other = {},
            std::string other_message = {}) {
    diagnostics_.add({Code::illegal_pattern, at_, fmt::format("in {}, {}", subject_, message),
                      std::move(hint), other, std::move(other_message)});
  }

  void forbid(const SimplePattern* node, Kinds forbidden, std::string_view parent) {
    const Kinds found = summarise(node).kinds & forbidden;
    if (found != 0) fail(fmt::format("{} cannot hold {}", parent, describe(found)));
  }

  void check_content_type(const Summary& summary) {
    if (!summary.mixes_data) return;
    fail("a datatype or a list of values is repeated, or stands beside text or elements",
         "typed content must stand alone; use <textNode/> in mixed content");
  }

  const Summary& summarise(const SimplePattern* node) {
    Summary& summary = summaries_[node->id];
    if (summary.is_known) return summary;
    if (node->second != nullptr) {
      summary = pair(*node);
    } else if (node->kind == Kind::one_or_more) {
      summary = repetition(*node);
    } else {
      summary = leaf(*node);
    }
    summary.kinds |= set_of(node->kind);
    summary.is_known = true;
    return summary;
  }

  Summary leaf(const SimplePattern& node) {
    switch (node.kind) {
      case Kind::attribute: return attribute(node);
      case Kind::list:
        forbid(node.first,
               set_of(Kind::list, Kind::element, Kind::attribute, Kind::text, Kind::interleave),
               "a list of words");
        return {.type = ContentType::simple};
      case Kind::data:
        if (node.first != nullptr)
          forbid(node.first, ~set_of(Kind::data, Kind::value, Kind::choice),
                 "the exception of a datatype");
        return {.type = ContentType::simple};
      case Kind::value: return {.type = ContentType::simple};
      case Kind::text:
      case Kind::element: return {.type = ContentType::complex};
      default: return {};
    }
  }

  void report_value(const SimplePattern& attribute, const Summary& value) {
    const SourceLocation own = attribute.leaf->location();
    diagnostics_.add(
        {Code::illegal_pattern, own.text == nullptr || diagnostics_.is_external(own) ? at_ : own,
         fmt::format("the value of attribute '{}' cannot hold {}", names_of(attribute).describe(),
                     value.mixes_data ? "datatypes that are repeated or in sequence"
                                      : describe(value.kinds)),
         value.mixes_data ? "for several values, put minOccurs and maxOccurs on <datatype>" : ""});
  }

  Summary attribute(const SimplePattern& node) {
    const Summary& value = summarise(node.first);
    if (value.mixes_data || (value.kinds & set_of(Kind::element, Kind::attribute)) != 0)
      report_value(node, value);
    return {.has_bare_wildcard = !names_of(node).is_finite(),
            .attribute_hashes = hash_bit(names_of(node))};
  }

  Summary repetition(const SimplePattern& node) {
    Summary summary = summarise(node.first);
    if (summary.groups_attribute)
      fail("a repeated group holds an attribute", "move the attribute out of the group");
    summary.mixes_data = summary.mixes_data || summary.type == ContentType::simple;
    summary.groups_attribute = summary.has_bare_wildcard = false;
    return summary;
  }

  Summary pair(const SimplePattern& node) {
    const Summary& a = summarise(node.first);
    const Summary& b = summarise(node.second);
    Summary both{false,
                 a.kinds | b.kinds,
                 std::max(a.type, b.type),
                 a.mixes_data || b.mixes_data,
                 a.groups_attribute || b.groups_attribute,
                 a.has_bare_wildcard || b.has_bare_wildcard,
                 a.attribute_hashes | b.attribute_hashes};
    if (node.kind == Kind::choice) return both;
    both.mixes_data = both.mixes_data || !are_groupable(a.type, b.type);
    both.groups_attribute = both.attribute_hashes != 0;
    for_each_attribute(node.second, a.attribute_hashes,
                       [&](const SimplePattern& later) { check_distinct(node.first, later); });
    if (node.kind == Kind::interleave) check_interleave(node, a.kinds & b.kinds);
    return both;
  }

  /// Visits the attributes in a summarised node whose names have one of the `hashes`.
  template <class Visit>
  void for_each_attribute(const SimplePattern* node, std::uint64_t hashes,
                          const Visit& visit) const {
    if (node == nullptr || (summaries_[node->id].attribute_hashes & hashes) == 0) return;
    if (node->kind == Kind::attribute) {
      visit(*node);
      return;
    }
    for_each_attribute(node->first, hashes, visit);
    for_each_attribute(node->second, hashes, visit);
  }

  void check_distinct(const SimplePattern* others, const SimplePattern& later) {
    for_each_attribute(
        others, summaries_[later.id].attribute_hashes, [&](const SimplePattern& earlier) {
          if (!names_of(earlier).overlaps(names_of(later))) return;
          const SimplePattern& shown =
              diagnostics_.is_external(later.leaf->location()) ? earlier : later;
          fail(fmt::format("attribute '{}' is declared twice",
                           names_of(names_of(later).is_single() ? later : earlier).describe()),
               "delete one, or leave one of the classes that give it", shown.leaf->location(),
               "one is declared here");
        });
  }

  void check_interleave(const SimplePattern& node, Kinds shared) {
    constexpr auto hint = "each part of an interleave must have elements of its own";
    if ((shared & set_of(Kind::text)) != 0) fail("two parts of an interleave allow text", hint);
    if ((shared & set_of(Kind::element)) == 0) return;
    std::vector<const SimplePattern*> first;
    for_each_leaf(node.first, [&](const SimplePattern& each) {
      if (each.kind == Kind::element) first.push_back(&each);
    });
    bool is_reported = false;
    for_each_leaf(node.second, [&](const SimplePattern& each) {
      const auto overlaps = [&](const SimplePattern* other) {
        return names_of(*other).overlaps(names_of(each));
      };
      if (is_reported || each.kind != Kind::element ||
          std::none_of(first.begin(), first.end(), overlaps))
        return;
      fail(fmt::format("two parts of an interleave allow '{}'", names_of(each).describe()), hint);
      is_reported = true;
    });
  }

  Diagnostics& diagnostics_;
  std::vector<Summary> summaries_;
  SourceLocation at_;
  std::string subject_;
};

}  // namespace

void check_restrictions(const Grammar& grammar, Diagnostics& diagnostics) {
  Checker checker(grammar, diagnostics);
  checker.check_start(grammar.start(), grammar.start_location());
  // A shared pattern is checked once, so the user's elements get the first turn.
  for (const bool from_source : {false, true}) {
    for (const ElementPattern* element : grammar.reachable_elements()) {
      if (diagnostics.is_external(element->pattern->location()) == from_source)
        checker.check(*element);
    }
  }
}

}  // namespace oddsmith::grammar
