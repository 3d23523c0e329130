#include <gmock/gmock.h>

#include "schema/datatypes/regex.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

TEST(Regex, MeansWhatXmlSchemaMeans) {
  const auto matches = [](std::string_view expression, std::string_view text) {
    return datatypes::Regex(expression).matches(text);
  };
  EXPECT_FALSE(matches("a|b", "ab"));
  EXPECT_FALSE(matches("a", "a\n"));
  EXPECT_FALSE(matches(".", "\r"));
  EXPECT_TRUE(matches("^a$", "^a$"));
  EXPECT_TRUE(matches(R"(\d\w)", "٣+"));
  EXPECT_FALSE(matches(R"(\w)", "_"));
  EXPECT_TRUE(matches(R"([\i-[:]]\c*)", "é-1:"));
  EXPECT_FALSE(matches("[a-z-[aeiou-[e]]]+", "bea"));
  EXPECT_TRUE(matches("[a-z-[aeiou-[e]]]+", "bee"));
  EXPECT_TRUE(matches(R"(\p{IsGreek}\P{IsGreek}\p{IsGothic})", "λl𐌰"));
  EXPECT_TRUE(matches("a*", ""));
}

TEST(Regex, DoesNotGetLostInBacktracking) {
  const datatypes::Regex regex("(a|aa)+(a*)*(b|c)");
  EXPECT_FALSE(regex.matches(std::string(200, 'a') + "db"));
  EXPECT_TRUE(datatypes::Regex("(a|aa)+b|a+c").matches(std::string(200, 'a') + 'c'));
}

}  // namespace
}  // namespace oddsmith::test
