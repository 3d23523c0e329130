#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "support/random_odd.hpp"
#include "support/written_model.hpp"

namespace oddsmith::test {
namespace {

/// Every sequence of children up to the longest. Two runs of text are never neighbours.
std::vector<std::string> all_words() {
  std::vector<std::string> words{""};
  for (std::size_t done = 0; words[done].size() < longest_word; ++done) {
    for (const char next : {'a', 'b', 'c', 't'}) {
      if (next != 't' || !words[done].ends_with('t')) words.push_back(words[done] + next);
    }
  }
  return words;
}

bool reports_loss(const BuildResult& result) {
  return std::any_of(result.diagnostics.begin(), result.diagnostics.end(),
                     [](const Diagnostic& each) {
                       return each.code.starts_with("lost-") && each.code != "lost-root";
                     });
}

void check_models(const std::string& format, WrittenModel (*read)(const std::string&),
                  bool with_text) {
  const auto words = all_words();
  EXPECT_TRUE(rc::check([&] {
    const RandomModel original = random_model(with_text ? 2 : 3, with_text);
    const BuildResult result = build_text(schema_with_content(original.odd), {format});
    RC_PRE(result.succeeded());  // RELAX NG forbids some interleaves
    RC_LOG() << original.odd << '\n' << result.files.front().bytes;
    RC_TAG(reports_loss(result) ? "widened" : "exact");
    const WrittenModel written = read(result.files.front().bytes);
    RC_ASSERT(written.is_deterministic());
    for (const auto& word : words) {
      const bool is_valid = original.words.contains(word);
      if (written.accepts(word) != is_valid && (is_valid || !reports_loss(result)))
        RC_FAIL("wrong on '" + word + "'");
    }
  }));
}

TEST(RandomModels, LoseNothingInADtdWithoutANote) {
  check_models("dtd", WrittenModel::from_dtd, false);
}
TEST(RandomModels, LoseNothingInXsdWithoutANote) {
  check_models("xsd", WrittenModel::from_xsd, false);
}
TEST(RandomMixedModels, LoseNothingInADtdWithoutANote) {
  check_models("dtd", WrittenModel::from_dtd, true);
}
TEST(RandomMixedModels, LoseNothingInXsdWithoutANote) {
  check_models("xsd", WrittenModel::from_xsd, true);
}

/// Builds a DTD from a model in RELAX NG, in which "[a]" is short for a reference.
std::string rewritten(const std::string& model) {
  std::string rng;
  for (const char c : model) rng += c == '[' ? "<ref name='" : c == ']' ? "'/>" : std::string(1, c);
  const BuildResult result = build_text(
      schema_with_content("<group xmlns='http://relaxng.org/ns/structure/1.0'>" + rng + "</group>"),
      {"dtd"});
  const std::string& dtd = result.files.at(0).bytes;
  const auto start = dtd.find("<!ELEMENT r ") + 12;
  return dtd.substr(start, dtd.find('>', start) - start) +
         (reports_loss(result) ? " is wider" : "");
}

TEST(Determinise, FindsAnEqualModel) {
  EXPECT_EQ(rewritten("<choice><group>[a][b]</group><group>[a][c]</group></choice>"),
            "(a, (b | c))");
  EXPECT_EQ(
      rewritten("<optional>[a]</optional>[a]<optional>[b]</optional><optional>[c]</optional>"),
      "(a, a?, b?, c?)");
  EXPECT_EQ(rewritten("<zeroOrMore>[model.ab]</zeroOrMore>[a]"), "(b*, a)+");
  EXPECT_EQ(rewritten("<interleave>[a][b]</interleave>"), "((a, b) | (b, a))");
}

TEST(Determinise, WidensOnlyThePartThatHasNoEqual) {
  EXPECT_EQ(rewritten("[c]<zeroOrMore>[a][b]</zeroOrMore><optional>[a]</optional>[c]"),
            "(c, a?, (b, a?)*, c) is wider");
}

}  // namespace
}  // namespace oddsmith::test
