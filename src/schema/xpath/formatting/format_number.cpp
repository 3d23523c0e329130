#include "schema/xpath/formatting/format_number.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"
#include "schema/xpath/formatting/digit_pattern.hpp"
#include "schema/xpath/values/equality.hpp"
#include "schema/xpath/values/numbers.hpp"

namespace oddsmith::xpath {
namespace {

struct SubPicture {
  std::u32string prefix;
  std::u32string suffix;
  DigitPattern whole;
  /// This is read from right to left, so its separators count from the point.
  DigitPattern fraction;
  std::size_t scaling_factor = 0;  ///< With an exponent, so many digits stand before the point.
  std::size_t exponent_digits = 0;
  int multiplier = 1;  ///< A sign for percent or per mille sets this.
};

class PictureParser {
 public:
  PictureParser(std::u32string_view picture, const DecimalFormat& format)
      : picture_(picture), format_(format) {}

  SubPicture parse() const {
    const auto is_active = [&](char32_t each) {
      return is_digit_sign(each) || each == format_.decimal_separator ||
             each == format_.grouping_separator;
    };
    const auto first = std::find_if(picture_.begin(), picture_.end(), is_active);
    const auto last = std::find_if(picture_.rbegin(), picture_.rend(), is_active).base();
    if (first >= last) fail("it has no digit");
    SubPicture result{{picture_.begin(), first}, {last, picture_.end()}};
    std::u32string_view mantissa(first, last);
    if (const auto mark = mantissa.find(format_.exponent_separator); mark != std::u32string::npos) {
      const std::u32string_view exponent = mantissa.substr(mark + 1);
      if (!std::all_of(exponent.begin(), exponent.end(),
                       [&](auto each) { return is_mandatory(each); }))
        fail("its exponent must be digits");
      result.exponent_digits = exponent.size();
      mantissa = mantissa.substr(0, mark);
    }
    result.multiplier = multiplier(result.exponent_digits > 0);
    const std::size_t point = std::min(mantissa.find(format_.decimal_separator), mantissa.size());
    const std::u32string_view fraction = mantissa.substr(std::min(point + 1, mantissa.size()));
    result.whole = digits(mantissa.substr(0, point));
    result.fraction = digits(std::u32string(fraction.rbegin(), fraction.rend()));
    if (result.whole.places + result.fraction.places == 0) fail("it has no digit");
    adjust_sizes(result);
    return result;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { throw_bad_picture(picture_, cause); }

  bool is_mandatory(char32_t each) const {
    return each >= format_.zero_digit && each <= format_.zero_digit + 9;
  }
  bool is_digit_sign(char32_t each) const { return is_mandatory(each) || each == format_.digit; }

  int multiplier(bool has_exponent) const {
    const auto percent = std::count(picture_.begin(), picture_.end(), format_.percent);
    const auto per_mille = std::count(picture_.begin(), picture_.end(), format_.per_mille);
    if (percent + per_mille + (has_exponent ? 1 : 0) > 1)
      fail("it can have only one of a percent sign, a per mille sign and an exponent");
    if (percent > 0) return 100;
    return per_mille > 0 ? 1000 : 1;
  }

  /// The point is at the end of the part.
  DigitPattern digits(std::u32string_view part) const {
    DigitPattern pattern{format_.zero_digit};
    for (std::size_t i = part.size(); i-- > 0;) {
      const char32_t each = part[i];
      if (is_mandatory(each) && pattern.mandatory++ < pattern.places)
        fail("an optional digit is nearer to the point than a digit");
      if (is_digit_sign(each)) {
        ++pattern.places;
      } else if (each != format_.grouping_separator || pattern.places == 0 ||
                 !pattern.separators.emplace(pattern.places, each).second) {
        fail("a sign is out of place among its digits");
      }
    }
    return pattern;
  }

  /// These rules of section 4.7.4 see to it that some digit is always written.
  static void adjust_sizes(SubPicture& picture) {
    DigitPattern& whole = picture.whole;
    DigitPattern& fraction = picture.fraction;
    const bool has_exponent = picture.exponent_digits > 0;
    picture.scaling_factor = whole.mandatory;
    if (whole.mandatory == 0 && fraction.places == 0) {
      if (has_exponent) fraction.mandatory = fraction.places = 1;
      if (!has_exponent) whole.mandatory = 1;
    }
    if (has_exponent && whole.mandatory == 0 && whole.places > 0) whole.mandatory = 1;
    if (whole.mandatory == 0 && fraction.mandatory == 0) fraction.mandatory = 1;
  }

  std::u32string_view picture_;
  const DecimalFormat& format_;
};

/// A double counts as the shortest decimal that stands for it, so that 0.1e0 has one place.
Decimal shortest_decimal(const Item& number) {
  if (!is_floating(number.type())) return to_decimal(number);
  const std::string text = string_of(number);
  const std::size_t mark = text.find('E');
  if (mark == std::string::npos) return Decimal::parse(text);
  return Decimal::parse(text.substr(0, mark)) *
         Decimal::from_scaled(1, -std::stoi(text.substr(mark + 1)));
}

/// Returns the n for which a positive value is at least 10 to the power of n - 1, and less than 10
/// to the power of n.
int order_of_magnitude(const Decimal& value) {
  const std::string text = value.to_string();
  if (text.starts_with("0.")) return 2 - static_cast<int>(text.find_first_not_of("0."));
  return static_cast<int>(std::min(text.find('.'), text.size()));
}

std::u32string format_mantissa(const Decimal& value, const SubPicture& picture,
                               const DecimalFormat& format) {
  const std::string text =
      value.round(static_cast<int>(picture.fraction.places), Rounding::half_to_even).to_string();
  const std::size_t point = std::min(text.find('.'), text.size());
  std::u32string result = picture.whole.format(text.starts_with('0') ? "" : text.substr(0, point));
  std::string places = text.substr(std::min(point + 1, text.size()));
  places.resize(std::max(places.size(), picture.fraction.mandatory), '0');
  if (places.empty()) return result;
  result += format.decimal_separator;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (picture.fraction.separators.contains(i)) result += format.grouping_separator;
    result += static_cast<char32_t>(format.zero_digit + static_cast<char32_t>(places[i] - '0'));
  }
  return result;
}

/// The value must not be negative.
std::u32string format_magnitude(const Decimal& value, const SubPicture& picture,
                                const DecimalFormat& format) {
  if (picture.exponent_digits == 0) return format_mantissa(value, picture, format);
  const int exponent =
      value == Decimal() ? 0 : order_of_magnitude(value) - static_cast<int>(picture.scaling_factor);
  std::u32string text = format_mantissa(value * Decimal::from_scaled(1, exponent), picture, format);
  text += format.exponent_separator;
  if (exponent < 0) text += format.minus_sign;
  return text + DigitPattern{format.zero_digit, picture.exponent_digits}.format(
                    std::to_string(std::abs(exponent)));
}

}  // namespace

std::string format_number(const Item& number, std::string_view picture,
                          const DecimalFormat& format) {
  const std::u32string whole = decode_utf8(picture);
  const std::size_t split = whole.find(format.pattern_separator);
  if (whole.rfind(format.pattern_separator) != split)
    throw_bad_picture(whole, "it has more than two parts");
  const SubPicture positive = PictureParser(whole.substr(0, split), format).parse();
  SubPicture negative = positive;
  negative.prefix.insert(0, 1, format.minus_sign);
  if (split != std::u32string::npos)
    negative = PictureParser(whole.substr(split + 1), format).parse();
  if (is_nan(number)) return format.nan;

  const bool is_negative = std::signbit(to_double(number));
  const SubPicture& chosen = is_negative ? negative : positive;
  const Item magnitude = calculate_numbers(is_negative ? negate_number(number) : number,
                                           ArithmeticOp::multiply, integer_item(chosen.multiplier));
  const bool is_infinite = is_floating(magnitude.type()) && std::isinf(to_double(magnitude));
  const std::u32string digits = is_infinite
                                    ? decode_utf8(format.infinity)
                                    : format_magnitude(shortest_decimal(magnitude), chosen, format);
  return encode_utf8(chosen.prefix + digits + chosen.suffix);
}

}  // namespace oddsmith::xpath
