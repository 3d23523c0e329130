#include <gtest/gtest.h>

#include "schema/datatypes/regex_syntax.hpp"
#include "schema/grammar/pattern_pool.hpp"

namespace oddsmith::test {
namespace {

TEST(RegexSyntax, AcceptsWhatXmlSchemaAllows) {
  for (const auto* expression : {"", "a|", "^$", R"([^\p{C}\p{Z}]+)", R"((\-?\d+/\-?\d{1,3}){2,})",
                                 "[a-z-[aeiou]]", R"(\p{IsGreek}[é-ü\]^])"}) {
    EXPECT_EQ(datatypes::regex_error(expression), std::nullopt) << expression;
  }
}

TEST(RegexSyntax, RefusesTheHabitsOfOtherDialects) {
  for (const auto* expression :
       {"(?:a)", "a+?", R"(\b)", R"(\/)", "[a-]", "[-a]", "[z-a]", "[]", "[a", "(a", "a)", "a{,2}",
        "a{2,1}", R"(\p{Greek})", R"(\p{IsGreekandCoptic})", "\\"}) {
    EXPECT_NE(datatypes::regex_error(expression), std::nullopt) << expression;
  }
}

TEST(NameClass, FindsOverlapsThroughExceptions) {
  using Kind = NameClass::Kind;
  const NameClass in_a{Kind::any_in_namespace, "a"};
  const NameClass not_in_a{.kind = Kind::any_name, .parts = {in_a}};
  const NameClass but_a_x{
      .kind = Kind::any_name,
      .parts = {NameClass{Kind::any_in_namespace, "a", "", {NameClass::of("a", "x")}}}};
  EXPECT_FALSE(in_a.overlaps(not_in_a));
  EXPECT_TRUE(in_a.overlaps(but_a_x));
  EXPECT_TRUE(not_in_a.overlaps(but_a_x));
  EXPECT_FALSE(NameClass::of("a", "y").overlaps(but_a_x));
}

TEST(PatternPool, InternsAndSimplifies) {
  grammar::PatternPool pool;
  const Pattern leaf{term::Value{"a"}};
  const auto* a = pool.value(leaf);
  EXPECT_EQ(pool.group(a, pool.text()),
            pool.group(pool.choice(a, pool.not_allowed()), pool.text()));
  EXPECT_EQ(pool.group(a, pool.not_allowed()), pool.not_allowed());
  EXPECT_EQ(pool.repeat(pool.not_allowed(), zero_or_more), pool.empty());
  EXPECT_EQ(pool.repeat(a, {2, Occurs::unbounded}), pool.group(a, pool.one_or_more(a)));
}

}  // namespace
}  // namespace oddsmith::test
