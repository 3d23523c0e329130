#include "platform/portable/charset_tables.hpp"

#include <gtest/gtest.h>

#include <random>

#include "core/base/text.hpp"

namespace oddsmith::platform {
namespace {

/// The last line end makes iconv give up a letter that it holds back for an accent.
std::pair<std::string, std::size_t> outcome(CharsetConverter& converter, std::string bytes) {
  bytes += "\n";
  std::string_view rest = bytes;
  converter.reset();
  std::string text = converter.convert(rest);
  return {rest.empty() ? text : "", rest.size()};
}

void expect_the_results_of_iconv(const std::string& name, int samples) {
  const auto ours = open_table_converter(name, "UTF-8");
  const auto theirs = open_charset_converter(name, "UTF-8");
  const auto our_encoder = open_table_converter("UTF-8", name);
  const auto their_encoder = open_charset_converter("UTF-8", name);
  ASSERT_TRUE(ours && theirs && our_encoder && their_encoder) << name;
  std::seed_seq seed{1991};
  std::mt19937 random(seed);
  for (int i = 0; i < samples; ++i) {
    std::string bytes(1 + random() % 4, '\0');
    for (char& byte : bytes) byte = static_cast<char>(random() % 4 == 0 ? 0 : random());
    const auto decoded = outcome(*theirs, bytes);
    ASSERT_EQ(outcome(*ours, bytes).first, decoded.first) << name << testing::PrintToString(bytes);
    ASSERT_EQ(outcome(*our_encoder, decoded.first), outcome(*their_encoder, decoded.first)) << name;
  }
}

TEST(CharsetTables, AgreeWithIconvOnCommonEncodings) {
  for (const std::string_view name : split_whitespace(
           "US-ASCII latin1 ISO-8859-2 ISO-8859-16 windows-1252 windows-1255 windows-1258 KOI8-R "
           "IBM437 "
           "macintosh Shift_JIS windows-31J EUC-JP EUC-KR UHC JOHAB GB2312 GBK Big5 UTF-8"))
    expect_the_results_of_iconv(std::string(name), 5000);
}

TEST(CharsetTables, AgreeWithIconvOnEveryEncodingThatTheyHave) {
  int count = 0;
  for (auto at = charset_tables.find("\n# "); at != std::string_view::npos;
       at = charset_tables.find("\n# ", at + 1)) {
    const std::string_view names = charset_tables.substr(at + 3);
    expect_the_results_of_iconv(std::string(names.substr(0, names.find_first_of(" \n"))), 300);
    ++count;
  }
  EXPECT_GT(count, 90);
}

TEST(CharsetTables, AgreeWithIconvOnUtf16AndUtf32) {
  for (const std::string name : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    const std::string text = "a\u00FC\uD7FF\uE000\U00010000\U0010FFFF";
    const std::string bytes = outcome(*open_charset_converter("UTF-8", name), text).first;
    EXPECT_EQ(outcome(*open_table_converter("UTF-8", name), text).first, bytes);
    // Each piece of it may start or end in half a character.
    for (std::size_t start = 0; start < bytes.size(); ++start) {
      std::string_view ours = std::string_view(bytes).substr(start);
      std::string_view theirs = ours;
      EXPECT_EQ(open_table_converter(name, "UTF-8")->convert(ours),
                open_charset_converter(name, "UTF-8")->convert(theirs));
      EXPECT_EQ(ours, theirs);
    }
  }
}

TEST(CharsetTables, DoNotClaimWhatTheyLack) {
  for (const char* name : {"ISO-2022-JP", "GB18030", "", "#", "nonsense"})
    EXPECT_EQ(open_table_converter(name, "UTF-8"), nullptr) << name;
}

}  // namespace
}  // namespace oddsmith::platform
