#include <gmock/gmock.h>

#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

TEST(Suggestions, SuggestsOnlyWhatIsClose) {
  const StringViews names{"persName", "placeName", "p", "model.pLike", "model.listLike"};
  EXPECT_EQ(closest_match("persname", names), "persName");
  EXPECT_EQ(closest_match("palceName", names), "placeName");
  EXPECT_EQ(closest_match("q", names), std::nullopt);
  EXPECT_EQ(closest_match("model.table", names), std::nullopt);
}

TEST(Uri, ResolvesPathsAndUrls) {
  EXPECT_EQ(resolve_uri("a/b/c.odd", "../d.xml"), "a/d.xml");
  EXPECT_EQ(resolve_uri("a/c.odd", "file:///x/a%20b.xml"), "/x/a b.xml");
  EXPECT_EQ(resolve_uri("a/c.odd", "tei:4.11.0"), "tei:4.11.0");
  EXPECT_EQ(resolve_uri("https://h/a/b.odd?x=/y", "../c.rng"), "https://h/c.rng");
  EXPECT_EQ(resolve_uri("https://h/a/b.odd", "/c.rng"), "https://h/c.rng");
  EXPECT_EQ(scheme_of("C:\\odd"), "");
}

TEST(SourceLocation, CountsCharactersAndEveryKindOfLineEnd) {
  const SourceText text{"f", "f", "a\r\nb\rc\néé!"};
  const Place place = to_place({&text, 11});
  EXPECT_EQ(where(place), "f:4:3");
  EXPECT_EQ(place.source_line, "éé!");
}

TEST(SourceLocation, IsRightAtEveryCharacterOfALongText) {
  SourceText text{"f", "f"};
  std::vector<std::pair<std::uint32_t, std::string>> expected;
  // Lines of 7 bytes put a milestone at each byte of them, the middle of CRLF too.
  for (int line = 1; line <= 5000; ++line) {
    for (int column = 0; const char* piece : {"é", "€", "\r\n"}) {
      expected.emplace_back(text.bytes.size(),
                            "f:" + std::to_string(line) + ":" + std::to_string(++column));
      text.bytes += piece;
    }
  }
  for (const auto& [offset, place] : expected)
    ASSERT_EQ(where(SourceLocation{&text, offset}), place);
}

TEST(SourceLocation, FollowsATextThatIsDecodedAgain) {
  SourceText text{"f", "f", std::string(9000, '\n')};
  EXPECT_EQ(where(SourceLocation{&text, 9000}), "f:9001:1");
  text.bytes.insert(0, "é");
  EXPECT_EQ(where(SourceLocation{&text, 9000}), "f:8999:1");
}

TEST(SourceLocation, KeepsWholeCharactersAroundItOfALongLine) {
  const std::string side = replace_all(std::string(5000, 'e'), "e", "€");
  const SourceText text{"f", "f", "\n" + side + "X" + side};
  const Place place = to_place({&text, 15001});
  EXPECT_EQ(where(place), "f:2:5001");
  EXPECT_EQ(place.source_line, side.substr(0, 999) + "X" + side.substr(0, 999));
  EXPECT_EQ(place.characters_left_out, 5000 - 333);
}

TEST(DiagnosticFormat, CountsTheCellsBeforeTheCaret) {
  const auto indent = [](const std::string& line, unsigned column) {
    const std::string text = to_text({.message = "m", .place = {"f", 1, column, line}});
    return text.find('^') - text.rfind("| ") - 2;
  };
  EXPECT_EQ(indent("αβX", 3), 2U);
  EXPECT_EQ(indent("源氏X", 3), 4U);
  EXPECT_EQ(indent("α\u0323β\u0323X", 5), 2U);
  EXPECT_EQ(indent("源", 3), 3U);
}

TEST(DiagnosticFormat, KeepsTheCaretUnderItsColumnInALongLine) {
  const std::string line = std::string(300, 'a') + "X\x1B" + std::string(300, 'b');
  const std::string text = to_text({.message = "m", .place = {"f", 7, 301, line}});
  const auto source = text.find('\n') + 1;
  const auto caret = text.find('\n', source) + 1;
  EXPECT_EQ(text.find('X') - source, text.find('^') - caret);
  EXPECT_LT(caret - source, 140U);
  EXPECT_EQ(text.find('\x1B'), std::string::npos);
}

}  // namespace
}  // namespace oddsmith::test
