#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// This header has the English words for numbers, months and days, all in lower case.
namespace oddsmith::xpath::english {

/// Throws Error unless the language is English or is not given.
void require(std::string_view language);

/// The number must not be negative.
std::string cardinal(std::int64_t number);
std::string ordinal(std::int64_t number);
/// Returns the "st" of "1st", and so on, for the last two digits of a number.
std::string_view ordinal_suffix(std::int64_t number);

/// Months count from 1, and the days of the week from 1 for Monday.
std::string_view month_name(int month);
std::string_view day_name(int day);

/// Gives each word but "and" a capital.
std::string in_title_case(std::string text);

}  // namespace oddsmith::xpath::english
