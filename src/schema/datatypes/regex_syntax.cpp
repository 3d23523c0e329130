#include "schema/datatypes/regex_syntax.hpp"

#include <fmt/core.h>
#include <libxml/chvalid.h>

#include <charconv>
#include <stdexcept>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/datatypes/unicode_blocks.hpp"

namespace oddsmith::datatypes {
namespace {

/// The result is empty if there is no such block.
std::vector<UnicodeBlock> ranges_of_block(std::string_view name) {
  std::vector<UnicodeBlock> ranges;
  std::copy_if(unicode_blocks.begin(), unicode_blocks.end(), std::back_inserter(ranges),
               [&](const UnicodeBlock& each) { return each.name == name; });
  return ranges;
}

std::string literal(char32_t character) {
  return fmt::format("\\x{{{:X}}}", static_cast<unsigned>(character));
}

/// Writes the characters that pass a test as the inside of a class. Beyond the first plane, only
/// whole runs of sixteen are told apart.
template <class Test>
std::string ranges_where(const Test& test) {
  constexpr char32_t end = 0x110000;
  std::string ranges;
  std::optional<char32_t> start;
  for (char32_t next = 1; next <= end; next += next < 0x10000 ? 1 : 16) {
    const bool is_in = next < end && (next < 0xD800 || next > 0xDFFF) && test(next);
    if (is_in && !start) start = next;
    if (is_in || !start) continue;
    ranges += literal(*start) + '-' + literal(next - 1);
    start.reset();
  }
  return ranges.empty() ? "\\x{0}" : ranges;
}

bool starts_name(char32_t c) {
  return xmlIsBaseCharQ(c) || xmlIsIdeographicQ(c) || c == '_' || c == ':';
}

bool continues_name(char32_t c) {
  return starts_name(c) || xmlIsDigitQ(c) || xmlIsCombiningQ(c) || xmlIsExtenderQ(c) || c == '.' ||
         c == '-';
}

/// Returns what \s, \w and the like stand for.
std::string class_escape(char letter) {
  switch (letter) {
    case 'd': return "\\p{Nd}";
    case 'D': return "\\P{Nd}";
    case 'w': return R"(\p{L}\p{M}\p{N}\p{S})";
    case 'W': return R"(\p{P}\p{Z}\p{C})";
    case 's': return R"( \t\n\r)";
    case 'S': return R"(\x{1}-\x{8}\x{B}\x{C}\x{E}-\x{1F}!-\x{10FFFF})";
    default: break;
  }
  const auto test = letter == 'i' || letter == 'I' ? starts_name : continues_name;
  return ranges_where([&](char32_t c) { return test(c) == (letter >= 'a'); });
}

/// It throws std::invalid_argument at the first syntax error.
class RegexParser {
 public:
  /// Spelling out a block or the characters of names takes time that a mere check can save.
  RegexParser(std::string_view expression, bool is_only_check)
      : rest_(expression), is_only_check_(is_only_check) {}

  RegexTree whole() {
    RegexTree result = branches(0);
    if (!rest_.empty()) fail("a ')' closes nothing");
    return result;
  }

 private:
  /// A member of a class is one character, or many.
  struct Member {
    std::string ranges;
    std::optional<char32_t> only;
  };

  [[noreturn]] static void fail(const std::string& error) { throw std::invalid_argument(error); }

  static Member one(char32_t character) { return {literal(character), character}; }

  bool at(std::string_view set) const { return !rest_.empty() && contains(set, rest_.front()); }

  bool take(std::string_view start) {
    const bool found = rest_.starts_with(start);
    if (found) rest_.remove_prefix(start.size());
    return found;
  }

  RegexTree branches(std::size_t depth) {
    RegexTree result{RegexTree::Kind::choice, {{RegexTree::Kind::sequence}}};
    while (!rest_.empty() && !at(")")) {
      if (take("|")) {
        result.parts.push_back({RegexTree::Kind::sequence});
        continue;
      }
      RegexTree& piece = result.parts.back().parts.emplace_back(atom(depth));
      piece.occurs = quantifier();
    }
    return result;
  }

  RegexTree atom(std::size_t depth) {
    if (depth > limits::element_depth) fail("it is nested too deep");
    if (rest_.starts_with("(?")) fail("XML Schema has no '(?' groups");
    if (take("(")) {
      RegexTree inner = branches(depth + 1);
      if (!take(")")) fail("a '(' is not closed");
      return inner;
    }
    const std::string_view before = rest_;
    std::string pcre = any_one_character(depth);
    return {.kind = RegexTree::Kind::character,
            .written = before.substr(0, before.size() - rest_.size()),
            .pcre = std::move(pcre)};
  }

  std::string any_one_character(std::size_t depth) {
    if (take("[")) return character_class(depth + 1);
    if (at("?*+{"))
      fail(fmt::format("'{0}' has nothing to repeat; for the character itself, write '\\{0}'",
                       rest_.front()));
    if (at("]}"))
      fail(fmt::format("'{0}' closes nothing; for the character itself, write '\\{0}'",
                       rest_.front()));
    return take(".") ? R"([^\n\r])" : '[' + character().ranges + ']';
  }

  std::optional<unsigned> number() {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc()) return std::nullopt;
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    return value;
  }

  Occurs quantifier() {
    if (take("?")) return optionally;
    if (take("*")) return zero_or_more;
    if (take("+")) return one_or_more;
    if (!take("{")) return {};
    const auto min = number();
    const auto max = take(",") ? number() : min;
    if (!min || !take("}")) fail("a count is written {2}, {2,} or {2,5}");
    if (max && *max < *min) fail("a count runs backwards");
    return {*min, max.value_or(Occurs::unbounded)};
  }

  std::string character_class(std::size_t depth) {
    if (depth > limits::element_depth) fail("it is nested too deep");
    std::string result = take("^") ? "[^" : "[";
    do {
      result += range();
    } while (!at("]") && !rest_.starts_with("-["));
    result += ']';
    if (take("-[")) result = fmt::format("(?:(?!{}){})", character_class(depth + 1), result);
    if (!take("]")) fail("a '[' is not closed");
    return result;
  }

  Member class_member() {
    if (rest_.empty()) fail("a '[' is not closed");
    if (at("[]-")) fail(fmt::format("inside [...], write '{0}' as '\\{0}'", rest_.front()));
    return character();
  }

  std::string range() {
    const Member from = class_member();
    if (!at("-") || rest_.starts_with("-[")) return from.ranges;
    take("-");
    if (at("]")) fail("inside [...], write '-' as '\\-'");
    const Member to = class_member();
    if (!from.only || !to.only) fail("a range must run between two single characters");
    if (*to.only < *from.only) fail("a range runs backwards");
    return from.ranges + '-' + to.ranges;
  }

  Member character() {
    if (!take("\\")) return one(pop_code_point(rest_));
    if (take("p")) return property(true);
    if (take("P")) return property(false);
    if (take("n")) return one(U'\n');
    if (take("r")) return one(U'\r');
    if (take("t")) return one(U'\t');
    if (at("\\|.-^?*+{}()[]")) return one(pop_code_point(rest_));
    const std::string_view before = rest_;
    const bool is_class = at("sSiIcCdDwW");
    if (!rest_.empty()) pop_code_point(rest_);
    if (!is_class)
      fail(fmt::format("XML Schema has no escape '\\{}'",
                       before.substr(0, before.size() - rest_.size())));
    return {is_only_check_ ? "" : class_escape(before.front())};
  }

  Member property(bool is_wanted) {
    const auto end = take("{") ? rest_.find('}') : std::string_view::npos;
    if (end == std::string_view::npos) fail("a property is written as in \\p{Lu}");
    const std::string name(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
    if (is_one_of(general_categories, name) || is_one_of("L M N P Z S C", name))
      return {fmt::format("\\{}{{{}}}", is_wanted ? 'p' : 'P', name)};
    const auto ranges = ranges_of_block(name.starts_with("Is") ? name.substr(2) : "");
    if (ranges.empty()) fail(fmt::format("'{}' is not a category or block of Unicode 3.1", name));
    const auto is_in = [&](char32_t c) {
      const auto holds = [c](const UnicodeBlock& each) {
        return each.first <= c && c <= each.last;
      };
      return std::any_of(ranges.begin(), ranges.end(), holds) == is_wanted;
    };
    return {is_only_check_ ? "" : ranges_where(is_in)};
  }

  std::string_view rest_;
  bool is_only_check_;
};

std::string to_pcre(const RegexTree& tree) {
  std::vector<std::string> parts;
  parts.reserve(tree.parts.size());
  for (const auto& part : tree.parts) parts.push_back(to_pcre(part));
  std::string once = tree.pcre;
  if (tree.kind == RegexTree::Kind::choice) once = "(?:" + join(parts, "|") + ')';
  if (tree.kind == RegexTree::Kind::sequence) once = join(parts, "");
  const auto [min, max] = tree.occurs;
  if (tree.occurs.is_once()) return once;
  return fmt::format("{}{{{},{}}}", once, min, max == Occurs::unbounded ? "" : std::to_string(max));
}

}  // namespace

RegexTree parse_regex(std::string_view expression) {
  return RegexParser(expression, false).whole();
}

std::vector<char32_t> range_boundaries(const RegexTree& character) {
  constexpr std::string_view opening = "\\x{";
  std::vector<char32_t> edges{'\t', '\n', '\n' + 1, '\r', '\r' + 1, ' ', ' ' + 1};
  std::string_view rest = character.pcre;
  for (auto at = rest.find(opening); at != std::string_view::npos; at = rest.find(opening)) {
    rest.remove_prefix(at + opening.size());
    unsigned value = 0;
    std::from_chars(rest.data(), rest.data() + rest.size(), value, 16);
    edges.insert(edges.end(), {value, value + 1});
  }
  return edges;
}

std::string to_pcre(std::string_view expression) { return to_pcre(parse_regex(expression)); }

std::optional<std::string> regex_error(std::string_view expression) {
  try {
    RegexParser(expression, true).whole();
    return std::nullopt;
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
}

}  // namespace oddsmith::datatypes
