#include <gmock/gmock.h>

#include "analysis/validation/completion.hpp"
#include "schema/datatypes/regex.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class WhatMayComeNext : public testing::Test {
 protected:
  validation::Completions after(std::string_view typed) {
    return validation::complete(typed, "a.xml", validator_, documents_.resolver);
  }

  /// With a '!' after each that is needed.
  static std::vector<std::string> names(
      const std::vector<validation::Completions::Completion>& choices) {
    std::vector<std::string> result;
    result.reserve(choices.size());
    for (const auto& each : choices)
      result.push_back(each.names.describe() + (each.is_required ? "!" : ""));
    return result;
  }

 private:
  Documents documents_{{"a.odd", R"(
    <schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="a" start="doc" ns="">
      <elementSpec ident="doc">
        <content><sequence><elementRef key="head" minOccurs="0"/><elementRef key="p" maxOccurs="unbounded"/></sequence></content>
      </elementSpec>
      <elementSpec ident="head"><desc>a title</desc><content><valList type="closed"><valItem ident="I"/><valItem ident="II"/></valList></content></elementSpec>
      <elementSpec ident="p"><content><textNode/></content><attList>
        <attDef ident="n"/>
        <attDef ident="tone" usage="req"><valList type="closed"><valItem ident="low"/><valItem ident="high"/></valList></attDef>
      </attList></elementSpec>
    </schemaSpec>)"}};
  std::unique_ptr<const validation::LoadedSchema> loaded_ =
      validation::LoadedSchema::from_xml("a.odd", {}, documents_.resolver, documents_.diagnostics);
  validation::ValidatorState validator_{*loaded_};
};

TEST_F(WhatMayComeNext, IsTheRootInAnEmptyDocument) {
  EXPECT_THAT(names(after("").elements), ElementsAre("doc!"));
}

TEST_F(WhatMayComeNext, FollowsTheContentModel) {
  const auto at_start = after("<doc>\n  ");
  EXPECT_THAT(names(at_start.elements), ElementsAre("head", "p!"));
  EXPECT_EQ(at_start.elements.front().description, "a title");
  EXPECT_FALSE(at_start.allows_end || at_start.allows_text);
  const auto later = after("<doc><p tone='low'/>");
  EXPECT_THAT(names(later.elements), ElementsAre("p"));
  EXPECT_TRUE(later.allows_end);
  EXPECT_TRUE(after("<doc><p tone='low'>some wor").allows_text);
  EXPECT_THAT(after("<doc><head>").values, ElementsAre("I", "II"));
}

TEST_F(WhatMayComeNext, PassesOverWhatIsHalfTypedOrWrong) {
  EXPECT_THAT(names(after("<doc><he").elements), ElementsAre("head", "p!"));
  EXPECT_THAT(names(after("<doc><p bad=''/><").elements), ElementsAre("p"));
  EXPECT_THAT(after("<doc><unknown>").elements, IsEmpty());
}

TEST_F(WhatMayComeNext, IsTheOpenAttributesInsideATag) {
  const auto choices = after("<doc><p ");
  EXPECT_THAT(names(choices.attributes), ElementsAre("n", "tone!"));
  EXPECT_THAT(choices.attributes.back().values, ElementsAre("low", "high"));
  EXPECT_THAT(names(after("<doc><p n='>' tone=\"l").attributes), ElementsAre("tone!"));
}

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
