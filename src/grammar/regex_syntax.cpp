#include "grammar/regex_syntax.hpp"

#include <fmt/core.h>
#include <libxml/xmlunicode.h>

#include <charconv>
#include <stdexcept>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace oddsmith::grammar {
namespace {

constexpr std::string_view categories =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc "
    "Cf Co Cn";

/// libxml2 knows the blocks of Unicode 4.0, but XML Schema 1.0 stops at 3.1.
constexpr std::string_view later_blocks =
    "AegeanNumbers Buhid CombiningDiacriticalMarksforSymbols CypriotSyllabary CyrillicSupplement "
    "GreekandCoptic Hanunoo HighPrivateUseSurrogates HighSurrogates KatakanaPhoneticExtensions "
    "KhmerSymbols Limbu LinearBIdeograms LinearBSyllabary LowSurrogates "
    "MiscellaneousMathematicalSymbols-A MiscellaneousMathematicalSymbols-B "
    "MiscellaneousSymbolsandArrows Osmanya PhoneticExtensions PrivateUseArea Shavian "
    "SupplementalArrows-A SupplementalArrows-B SupplementalMathematicalOperators "
    "SupplementaryPrivateUseArea-A SupplementaryPrivateUseArea-B Tagalog Tagbanwa TaiLe "
    "TaiXuanJingSymbols Ugaritic VariationSelectors VariationSelectorsSupplement "
    "YijingHexagramSymbols";

bool is_block(const std::string& name) {
  return xmlUCSIsBlock(0, name.c_str()) >= 0 && !has_word(later_blocks, name);
}

/// A recursive descent over appendix F of XML Schema Part 2. A fault is an invalid_argument.
class Scanner {
 public:
  explicit Scanner(std::string_view expression) : rest_(expression) {}

  void whole() {
    branches(0);
    if (!rest_.empty()) fail("a ')' closes nothing");
  }

 private:
  [[noreturn]] static void fail(const std::string& fault) { throw std::invalid_argument(fault); }

  bool at(std::string_view set) const { return !rest_.empty() && contains(set, rest_.front()); }

  bool take(std::string_view start) {
    const bool found = rest_.starts_with(start);
    if (found) rest_.remove_prefix(start.size());
    return found;
  }

  void branches(std::size_t depth) {
    while (!rest_.empty() && !at(")")) {
      if (take("|")) continue;
      atom(depth);
      quantifier();
    }
  }

  void atom(std::size_t depth) {
    if (depth > limits::element_depth) fail("it is nested too deep");
    if (rest_.starts_with("(?")) fail("XML Schema has no '(?' groups");
    if (take("(")) {
      branches(depth + 1);
      if (!take(")")) fail("a '(' is not closed");
    } else if (take("[")) {
      character_class(depth + 1);
    } else if (at("?*+{")) {
      fail(fmt::format("'{0}' has nothing to repeat; for the character itself, write '\\{0}'",
                       rest_.front()));
    } else if (at("]}")) {
      fail(fmt::format("'{0}' closes nothing; for the character itself, write '\\{0}'",
                       rest_.front()));
    } else {
      character();
    }
  }

  std::optional<unsigned> number() {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc()) return std::nullopt;
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    return value;
  }

  void quantifier() {
    if (take("?") || take("*") || take("+") || !take("{")) return;
    const auto least = number();
    const auto most = take(",") ? number() : least;
    if (!least || !take("}")) fail("a count is written {2}, {2,} or {2,5}");
    if (most && *most < *least) fail("a count runs backwards");
  }

  void character_class(std::size_t depth) {
    if (depth > limits::element_depth) fail("it is nested too deep");
    take("^");
    do {
      range();
    } while (!at("]") && !rest_.starts_with("-["));
    if (take("-[")) character_class(depth + 1);
    if (!take("]")) fail("a '[' is not closed");
  }

  std::optional<char32_t> class_member() {
    if (rest_.empty()) fail("a '[' is not closed");
    if (at("[]-")) fail(fmt::format("inside [...], write '{0}' as '\\{0}'", rest_.front()));
    return character();
  }

  void range() {
    const auto from = class_member();
    if (!at("-") || rest_.starts_with("-[")) return;
    take("-");
    if (at("]")) fail("inside [...], write '-' as '\\-'");
    const auto to = class_member();
    if (!from || !to) fail("a range must run between two single characters");
    if (*to < *from) fail("a range runs backwards");
  }

  /// Returns nothing for an escape that stands for many characters.
  std::optional<char32_t> character() {
    if (!take("\\")) return take_character(rest_);
    if (take("p") || take("P")) return property();
    if (take("n")) return U'\n';
    if (take("r")) return U'\r';
    if (take("t")) return U'\t';
    if (at("\\|.-^?*+{}()[]")) return take_character(rest_);
    const std::string_view before = rest_;
    const bool is_class = at("sSiIcCdDwW");
    if (!rest_.empty()) take_character(rest_);
    if (!is_class)
      fail(fmt::format("XML Schema has no escape '\\{}'",
                       before.substr(0, before.size() - rest_.size())));
    return std::nullopt;
  }

  std::nullopt_t property() {
    const auto end = take("{") ? rest_.find('}') : std::string_view::npos;
    if (end == std::string_view::npos) fail("a property is written as in \\p{Lu}");
    const std::string name(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
    const bool is_known =
        name.starts_with("Is") ? is_block(name.substr(2)) : has_word(categories, name);
    if (!is_known) fail(fmt::format("'{}' is not a category or block of Unicode 3.1", name));
    return std::nullopt;
  }

  std::string_view rest_;
};

}  // namespace

std::optional<std::string> regex_fault(std::string_view expression) {
  try {
    Scanner(expression).whole();
    return std::nullopt;
  } catch (const std::invalid_argument& fault) {
    return fault.what();
  }
}

}  // namespace oddsmith::grammar
