#include <gmock/gmock.h>

#include <filesystem>

#include "base/address.hpp"
#include "base/output.hpp"
#include "base/spelling.hpp"
#include "support.hpp"

namespace oddsmith::test {
namespace {

TEST(Spelling, SuggestsOnlyWhatIsClose) {
  const Words names{"persName", "placeName", "p", "model.pLike", "model.listLike"};
  EXPECT_EQ(nearest("persname", names), "persName");
  EXPECT_EQ(nearest("palceName", names), "placeName");
  EXPECT_EQ(nearest("q", names), std::nullopt);
  EXPECT_EQ(nearest("model.table", names), std::nullopt);
}

TEST(Address, ResolvesPathsAndUrls) {
  EXPECT_EQ(resolve_address("a/b/c.odd", "../d.xml"), "a/d.xml");
  EXPECT_EQ(resolve_address("a/c.odd", "file:///x/a%20b.xml"), "/x/a b.xml");
  EXPECT_EQ(resolve_address("a/c.odd", "tei:4.11.0"), "tei:4.11.0");
  EXPECT_EQ(resolve_address("https://h/a/b.odd?x=/y", "../c.rng"), "https://h/c.rng");
  EXPECT_EQ(resolve_address("https://h/a/b.odd", "/c.rng"), "https://h/c.rng");
  EXPECT_EQ(scheme_of("C:\\odd"), "");
}

TEST(Position, CountsCharactersAndEveryKindOfLineEnd) {
  const SourceText text{"f", "f", "a\r\nb\rc\néé!"};
  const Place place = locate({&text, 11});
  EXPECT_EQ(where(place), "f:4:3");
  EXPECT_EQ(place.source_line, "éé!");
}

TEST(Render, KeepsTheCaretUnderItsColumnInALongLine) {
  const std::string line = std::string(300, 'a') + "X\x1B" + std::string(300, 'b');
  const std::string text = to_text({.message = "m", .place = {"f", 7, 301, line}});
  const auto source = text.find('\n') + 1;
  const auto caret = text.find('\n', source) + 1;
  EXPECT_EQ(text.find('X') - source, text.find('^') - caret);
  EXPECT_LT(caret - source, 140U);
  EXPECT_EQ(text.find('\x1B'), std::string::npos);
}

TEST(Output, WritesAllOrNothing) {
  const auto folder =
      std::filesystem::path(testing::TempDir()) / ("oddsmith-" + std::to_string(getpid()));
  write_atomically(folder, {{"a", "old"}, {"b/c", ""}});
  EXPECT_THROW(write_atomically(folder, {{"a", "new"}, {"b", "a folder is in the way"}}), Failure);
  EXPECT_EQ(Disk().read(folder / "a"), "old");
  EXPECT_EQ(std::filesystem::remove_all(folder), 4U);  // no draft is left behind
}

}  // namespace
}  // namespace oddsmith::test
