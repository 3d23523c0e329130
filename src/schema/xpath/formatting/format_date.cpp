#include "schema/xpath/formatting/format_date.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/formatting/digit_pattern.hpp"
#include "schema/xpath/formatting/english.hpp"
#include "schema/xpath/formatting/format_integer.hpp"
#include "schema/xpath/values/temporal.hpp"

namespace oddsmith::xpath {
namespace {

using datatypes::DateTimeFields;

/// This is what stands in one pair of square brackets.
struct Marker {
  char component;
  Numbering numbering;
  bool is_traditional = false;
  std::size_t min_width = 0;
  std::size_t max_width = SIZE_MAX;

  bool has_width() const { return min_width > 0 || max_width != SIZE_MAX; }
  bool wants_name() const { return is_one_of("n N Nn", numbering.token); }
};

[[noreturn]] void throw_bad_marker(std::string_view marker, std::string_view cause) {
  throw_bad_picture(decode_utf8(fmt::format("[{}]", marker)), cause);
}

std::size_t parse_width(std::string_view text, std::size_t unbounded, std::string_view marker) {
  if (text == "*") return unbounded;
  const bool is_number = !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
  const Integer width = is_number ? Integer::parse(text) : 0;
  if (width < 1 || width > limits::number_digits)
    throw_bad_marker(marker, "a width is written as in [Y,4] or [MNn,*-3]");
  return static_cast<std::size_t>(width.to_int64());
}

std::string_view default_token(char component) {
  if (contains(std::string_view("FPCE"), component)) return component == 'F' ? "Nn" : "n";
  if (component == 'Z' || component == 'z') return "01:01";
  return component == 'm' || component == 's' ? "01" : "1";
}

Marker parse_marker(std::string text) {
  std::erase_if(text, is_space);
  if (text.empty() || !contains(std::string_view("YMDdFWwHhPmsfZzCE"), text.front()))
    throw_bad_marker(text, "it names no part of a date or a time");
  const std::size_t comma = std::min(text.rfind(','), text.size());
  Marker marker{text.front(), {text.substr(1, comma - 1)}};
  std::string& token = marker.numbering.token;
  if (token.size() > 1 && contains(std::string_view("atco"), token.back())) {
    marker.numbering.is_ordinal = token.back() == 'o';
    marker.is_traditional = token.back() == 't';
    token.pop_back();
  } else if (token == "o") {
    marker.numbering = {"1", true};
  }
  if (comma == text.size()) return marker;
  const std::string_view widths = std::string_view(text).substr(comma + 1);
  const auto dash = widths.find('-');
  marker.min_width = parse_width(widths.substr(0, dash), 0, text);
  if (dash != std::string_view::npos)
    marker.max_width = parse_width(widths.substr(dash + 1), SIZE_MAX, text);
  if (marker.max_width < marker.min_width) throw_bad_marker(text, "its widths run backwards");
  return marker;
}

std::int64_t day_number(std::int64_t year, int month, int day) {
  return datatypes::floor_divide(datatypes::from_fields({year, month, day}).local.whole(),
                                 datatypes::seconds_per_day);
}

/// Monday is 1. The days count from 1 January 1970, which was a Thursday.
int day_of_week(std::int64_t day) {
  return static_cast<int>(day + 3 - 7 * datatypes::floor_divide(day + 3, 7)) + 1;
}

/// Writes the parts of one value.
class DateWriter {
 public:
  DateWriter(const Item& instant, std::string_view language)
      : type_(instant.type()),
        fields_(to_fields(instant.get<DateTime>())),
        day_(day_number(fields_.year, fields_.month, fields_.day)),
        language_(language) {}

  std::string write(Marker marker) const {
    const char component = marker.component;
    if ((type_ == Type::date && contains(std::string_view("HhPmsf"), component)) ||
        (type_ == Type::time && contains(std::string_view("YMDdFWwE"), component)))
      throw Error(fmt::format("an xs:{} has no [{}]", type_name(type_), component));
    if (component == 'f') return fraction_of_second(marker);
    const bool has_names = contains(std::string_view("MFPCE"), component);
    const bool has_only_names = contains(std::string_view("PCE"), component);
    if (marker.numbering.token.empty() || (marker.wants_name() ? !has_names : has_only_names))
      marker.numbering.token = default_token(component);
    if (component == 'Z' || component == 'z') return time_zone(marker);
    return marker.wants_name() ? name(marker) : number(marker);
  }

 private:
  /// A week belongs to the year and the month that have its Thursday.
  std::int64_t week(bool is_of_month) const {
    const std::int64_t thursday = day_ + 4 - day_of_week(day_);
    const DateTimeFields owner =
        datatypes::to_fields({datatypes::Seconds(thursday * datatypes::seconds_per_day)});
    return (thursday - day_number(owner.year, is_of_month ? owner.month : 1, 1)) / 7 + 1;
  }

  std::int64_t value_of(char component) const {
    switch (component) {
      case 'Y': return std::abs(fields_.written_year());
      case 'M': return fields_.month;
      case 'D': return fields_.day;
      case 'd': return day_ - day_number(fields_.year, 1, 1) + 1;
      case 'F': return day_of_week(day_);
      case 'W': return week(false);
      case 'w': return week(true);
      case 'H': return fields_.hour;
      case 'h': return (fields_.hour + 11) % 12 + 1;
      case 'm': return fields_.minute;
      default: return fields_.second.whole();
    }
  }

  /// Only a year is ever cut short, as by [Y01].
  std::string number(const Marker& marker) const {
    Integer value = value_of(marker.component);
    const std::u32string token = decode_utf8(marker.numbering.token);
    DigitPattern pattern = has_digit(token) ? parse_digit_pattern(token) : DigitPattern{};
    std::size_t kept = marker.max_width;
    if (!marker.has_width() && pattern.places > 1) kept = pattern.places;
    if (marker.component == 'Y' && kept < value.to_string().size())
      value = value % Integer::power_of_ten(std::max(kept, pattern.mandatory));
    if (!has_digit(token))
      return padded(format_integer(value, marker.numbering, language_), marker.min_width);
    pattern.mandatory = std::max(pattern.mandatory, marker.min_width);
    std::string text = encode_utf8(pattern.format(value.to_string()));
    if (!marker.numbering.is_ordinal) return text;
    english::require(language_);
    return text.append(english::ordinal_suffix(value.to_int64()));
  }

  std::string_view word_for(char component) const {
    if (component == 'C') return "ad";
    english::require(language_);
    switch (component) {
      case 'M': return english::month_name(fields_.month);
      case 'F': return english::day_name(day_of_week(day_));
      case 'P': return fields_.hour < 12 ? "am" : "pm";
      default: return fields_.year > 0 ? "ad" : "bc";
    }
  }

  std::string name(const Marker& marker) const {
    // Three letters are the usual short form, where the widths leave a choice.
    constexpr std::size_t short_form = 3;
    std::string text(word_for(marker.component));
    if (text.size() > marker.max_width)
      text.resize(std::clamp(short_form, marker.min_width, marker.max_width));
    if (marker.numbering.token == "N") text = ascii_upper(text);
    if (marker.numbering.token == "Nn") text = english::in_title_case(std::move(text));
    return padded(std::move(text), marker.min_width);
  }

  static std::string padded(std::string text, std::size_t width) {
    text.resize(std::max(text.size(), width), ' ');
    return text;
  }

  /// The picture and the digits are both read backwards, so that they are laid out as a whole
  /// number is. Digits that do not fit are cut off, not rounded.
  std::string fraction_of_second(const Marker& marker) const {
    std::u32string token = decode_utf8(marker.numbering.token);
    std::reverse(token.begin(), token.end());
    DigitPattern pattern = parse_digit_pattern(has_digit(token) ? token : U"1");
    std::size_t places = pattern.places > 1 ? pattern.places : SIZE_MAX;
    if (marker.has_width()) places = std::max(marker.max_width, pattern.mandatory);
    pattern.mandatory = std::max(pattern.mandatory, marker.min_width);
    pattern.places = SIZE_MAX;
    std::string digits = fmt::format("{:018}", fields_.second.attoseconds()).substr(0, places);
    digits.erase(digits.find_last_not_of('0') + 1);
    std::u32string text = pattern.format({digits.rbegin(), digits.rend()});
    std::reverse(text.begin(), text.end());
    return encode_utf8(text);
  }

  std::string time_zone(const Marker& marker) const {
    const bool is_military = marker.numbering.token == "Z";
    if (!fields_.zone) return is_military ? "J" : "";
    const int offset = *fields_.zone;
    const int hours = std::abs(offset) / 60;
    const int minutes = std::abs(offset) % 60;
    if (is_military && minutes == 0 && hours <= 12)
      return std::string(std::string_view(offset < 0 ? "ZNOPQRSTUVWXY" : "ZABCDEFGHIKLM")
                             .substr(static_cast<std::size_t>(hours), 1));
    if (marker.is_traditional && offset == 0) return "Z";
    const std::u32string token = decode_utf8(marker.numbering.token);
    DigitPattern pattern = parse_digit_pattern(has_digit(token) ? token : U"01:01");
    const bool has_only_hours = pattern.places <= 2 && pattern.separators.empty();
    int value = hours * 100 + minutes;
    if (has_only_hours && minutes == 0) {
      value = hours;
    } else if (has_only_hours) {
      pattern.mandatory += 2;
      pattern.separators[2] = ':';
    }
    return fmt::format("{}{}{}", marker.component == 'z' ? "GMT" : "", offset < 0 ? '-' : '+',
                       encode_utf8(pattern.format(std::to_string(value))));
  }

  Type type_;
  DateTimeFields fields_;
  std::int64_t day_;
  std::string_view language_;
};

}  // namespace

std::string format_date(const Item& instant, std::string_view picture, std::string_view language) {
  const DateWriter writer(instant, language);
  std::string text;
  for (std::string_view rest = picture; !rest.empty();) {
    std::size_t size = 1;
    if (rest.starts_with("[[") || rest.starts_with("]]")) {
      text += rest.front();
      size = 2;
    } else if (rest.starts_with('[') && contains(rest, ']')) {
      size = rest.find(']') + 1;
      text += writer.write(parse_marker(std::string(rest.substr(1, size - 2))));
    } else if (rest.starts_with('[') || rest.starts_with(']')) {
      throw_bad_picture(decode_utf8(picture), "a bracket has no partner; for the sign, double it");
    } else {
      text += rest.front();
    }
    rest.remove_prefix(size);
  }
  return text;
}

}  // namespace oddsmith::xpath
