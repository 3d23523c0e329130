#include "schema/datatypes/date_time.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "schema/datatypes/date_time_syntax.hpp"

namespace oddsmith::test {
namespace {

using datatypes::DateTime;
using datatypes::DateTimeKind;
using datatypes::Duration;
using datatypes::Seconds;

DateTime date_time(std::string_view text) {
  return parse_date_time(text, DateTimeKind::date_time).value();
}

Duration duration(std::string_view text) { return datatypes::parse_duration(text).value(); }

std::string date_plus(std::string_view date, std::string_view length) {
  const DateTime start = parse_date_time(date, DateTimeKind::date).value();
  return format_date_time(to_fields(add_duration(start, duration(length))), DateTimeKind::date);
}

TEST(DateTime, ReadsBackWhatItWrites) {
  EXPECT_TRUE(rc::check([](std::int64_t seconds, std::int64_t attoseconds) {
    const DateTime value{Seconds(seconds / 4, attoseconds), -90};
    const DateTime again = date_time(format_date_time(to_fields(value), DateTimeKind::date_time));
    RC_ASSERT(again.local == value.local);
    RC_ASSERT(again.zone == value.zone);
    const Duration length{.seconds = Seconds(seconds / 32, attoseconds)};
    RC_ASSERT(duration(format_duration(length)) == length);
  }));
}

TEST(DateTime, AddsMonthsBeforeDaysAndHasNoYearZero) {
  EXPECT_EQ(date_plus("2000-01-31", "P1M"), "2000-02-29");
  EXPECT_EQ(date_plus("1900-01-31", "P1M1D"), "1900-03-01");
  EXPECT_EQ(date_plus("0001-01-01", "-P1D"), "-0001-12-31");
}

TEST(DateTime, TellsApartTheSmallestFractionsInAnyYear) {
  EXPECT_TRUE(std::is_lt(compare_date_times(date_time("99999-01-01T00:00:00"),
                                            date_time("99999-01-01T00:00:00.000000000000000001"))));
}

TEST(DateTime, OrderIsPartial) {
  const DateTime noon = date_time("2000-01-01T12:00:00Z");
  EXPECT_TRUE(compare_date_times(noon, date_time("2000-01-02T02:00:00")) ==
              std::partial_ordering::unordered);
  EXPECT_TRUE(std::is_lt(compare_date_times(noon, date_time("2000-01-02T02:00:01"))));
  EXPECT_TRUE(compare_durations(duration("P1M"), duration("P30D")) ==
              std::partial_ordering::unordered);
  EXPECT_TRUE(std::is_lt(compare_durations(duration("P1M"), duration("P32D"))));
}

TEST(DateTime, HugeDurationsDoNotWrapAround) {
  const std::string huge(25, '9');
  const Duration longest =
      duration("P" + huge + "Y" + huge + "M" + huge + "DT" + huge + "H" + huge + "M" + huge + "S");
  EXPECT_TRUE(std::is_gt(compare_durations(longest, duration("P1000000Y"))));
  EXPECT_TRUE(std::is_lt(compare_durations(-longest, duration("-P1000000Y"))));
}

}  // namespace
}  // namespace oddsmith::test
