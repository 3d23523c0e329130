#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <cstdint>

#include "core/limits/limits.hpp"
#include "schema/xpath/error.hpp"
#include "schema/xpath/values/decimal.hpp"
#include "schema/xpath/values/integer.hpp"
#include "schema/xpath/values/rounding.hpp"

namespace oddsmith::test {
namespace {

using xpath::Decimal;
using xpath::Integer;
using xpath::Rounding;

Decimal decimal(std::string_view text) { return Decimal::parse(text); }

/// Runs of zeros and of nines are where a carry or an estimate in long division goes wrong.
Integer any_long_integer() {
  std::string digits = *rc::gen::element<std::string>("", "-");
  for (int parts = *rc::gen::resize(100, rc::gen::inRange(1, 8)); parts > 0; --parts)
    digits += *rc::gen::element<std::string>("1", "7", "000000000", "999999999", "500000000",
                                             "4294967296", "31415926", "00001");
  return Integer::parse(digits);
}

/// It has so few digits that a double tells any two apart.
Decimal any_short_decimal() {
  const int coefficient = *rc::gen::resize(100, rc::gen::inRange(-99'999'999, 100'000'000));
  return Decimal::from_scaled(coefficient, *rc::gen::resize(100, rc::gen::inRange(0, 9)));
}

TEST(XPathInteger, DivisionUndoesMultiplicationAtAnyLength) {
  EXPECT_EQ(
      (Integer::parse("123456789012345678901234567890") * Integer::parse("-98765432109876543210"))
          .to_string(),
      "-12193263113702179522496570642237463801111263526900");
  EXPECT_TRUE(rc::check([] {
    const Integer factor = any_long_integer().abs();
    const Integer divisor = any_long_integer().abs() + 1;
    const Integer rest = any_long_integer().abs() % divisor;
    RC_ASSERT(rest >= 0 && rest < divisor);
    RC_ASSERT((factor * divisor + rest) / divisor == factor);
    RC_ASSERT(-(factor * divisor + rest) % divisor == -rest);
    const Integer other = any_long_integer();
    RC_ASSERT(factor + other - factor == other);
    RC_ASSERT(Integer::parse(other.to_string()) == other);
  }));
}

TEST(XPathInteger, AgreesWithBuiltInArithmetic) {
  EXPECT_TRUE(rc::check([](std::int32_t small_a, std::int32_t small_b) {
    const std::int64_t a = small_a;
    const std::int64_t b = small_b;
    RC_ASSERT((Integer(a) + b).to_int64() == a + b);
    RC_ASSERT((Integer(a) - b).to_int64() == a - b);
    RC_ASSERT((Integer(a) * b).to_string() == std::to_string(a * b));
    RC_ASSERT((Integer(a) < b) == (a < b));
    if (b == 0) return;
    RC_ASSERT((Integer(a) / b).to_int64() == a / b);
    RC_ASSERT((Integer(a) % b).to_int64() == a % b);
  }));
}

TEST(XPathInteger, HoldsEveryLongAndEveryUnsignedLong) {
  EXPECT_EQ(Integer(INT64_MIN).to_string(), "-9223372036854775808");
  EXPECT_EQ((Integer(UINT64_MAX) - 1).to_string(), "18446744073709551614");
  EXPECT_EQ((Integer(INT64_MIN) / -1).to_string(), "9223372036854775808");
  EXPECT_EQ((-Integer(0)).to_string(), "0");
}

TEST(XPathInteger, RefusesOverflowAndDivisionByZero) {
  const Integer largest = Integer::parse(std::string(limits::number_digits, '9'));
  EXPECT_THROW(largest + 1, xpath::Error);
  EXPECT_THROW(-largest * 2, xpath::Error);
  EXPECT_THROW(Integer(1) / 0, xpath::Error);
  EXPECT_THROW(Integer(1) % 0, xpath::Error);
}

TEST(XPathDecimal, IsWrittenInCanonicalForm) {
  EXPECT_EQ(decimal("-000.500").to_string(), "-0.5");
  EXPECT_EQ(decimal("+12.").to_string(), "12");
  EXPECT_EQ(decimal("-.0").to_string(), "0");
  EXPECT_EQ(decimal("0.000000000000000001").to_string(), "0.000000000000000001");
  EXPECT_EQ(decimal("18446744073709551615").to_string(), "18446744073709551615");
}

TEST(XPathDecimal, RoundsOnlyAQuotient) {
  EXPECT_EQ((decimal("2") / decimal("3")).to_string(), "0.666666666666666667");
  EXPECT_EQ((decimal("-10") / decimal("3")).to_string(), "-3.333333333333333333");
  EXPECT_EQ((decimal("1.000000000000000005") * decimal("3")).to_string(), "3.000000000000000015");
  EXPECT_EQ(Decimal::from_double(0.1).to_string(),
            "0.1000000000000000055511151231257827021181583404541015625");
}

TEST(XPathDecimal, RefusesOverflowAndDivisionByZero) {
  EXPECT_THROW(decimal("0." + std::string(limits::number_digits, '0') + '1'), xpath::Error);
  EXPECT_THROW(decimal("1") / Decimal(), xpath::Error);
  EXPECT_THROW(decimal("1") % Decimal(), xpath::Error);
}

TEST(XPathDecimal, ArithmeticIsExact) {
  EXPECT_EQ(decimal("0.1") + decimal("0.2"), decimal("0.3"));
  EXPECT_EQ(decimal("0.3") % decimal("0.1"), Decimal());
  EXPECT_TRUE(rc::check([] {
    const Decimal a = any_short_decimal();
    const Decimal b = any_short_decimal();
    RC_ASSERT(decimal(a.to_string()) == a);
    RC_ASSERT(a + b - b == a);
    RC_ASSERT((a < b) == (a.to_double() < b.to_double()));
    if (b == Decimal()) return;
    RC_ASSERT(a * b / b == a);
    RC_ASSERT(b * a.integer_divide(b) + a % b == a);
  }));
}

TEST(XPathRounding, HalvesGoTheWayThatTheFunctionSays) {
  EXPECT_EQ(decimal("-2.5").round(0, Rounding::half_up), decimal("-2"));
  EXPECT_EQ(decimal("2.5").round(0, Rounding::half_up), decimal("3"));
  EXPECT_EQ(decimal("12450").round(-2, Rounding::half_to_even), decimal("12400"));
  EXPECT_EQ(decimal("-0.01").round(0, Rounding::floor), decimal("-1"));
  EXPECT_EQ(decimal("0.01").round(0, Rounding::ceiling), decimal("1"));
  EXPECT_EQ(decimal("0.000000000000000001").round(-30, Rounding::half_up), Decimal());
}

TEST(XPathRounding, UsesTheExactValueOfADouble) {
  EXPECT_EQ(round_double(0.49999999999999994, 0, Rounding::half_up), 0);
  EXPECT_EQ(round_double(2.675, 2, Rounding::half_up), 2.67);
  EXPECT_EQ(round_double(999.96, 1, Rounding::half_to_even), 1000);
  EXPECT_TRUE(std::signbit(round_double(-0.2, 0, Rounding::half_up)));
}

TEST(XPathRounding, DoublesAndDecimalsAgreeWhereBothAreExact) {
  EXPECT_TRUE(rc::check([](std::int16_t eighths) {
    const double value = eighths / 8.0;
    const int places = *rc::gen::resize(100, rc::gen::inRange(-5, 4));
    const Rounding rounding =
        *rc::gen::element(Rounding::towards_zero, Rounding::floor, Rounding::ceiling,
                          Rounding::half_up, Rounding::half_to_even);
    RC_ASSERT(round_double(value, places, rounding) ==
              Decimal::from_double(value).round(places, rounding).to_double());
  }));
}

}  // namespace
}  // namespace oddsmith::test
