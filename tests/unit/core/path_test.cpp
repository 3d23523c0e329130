#include "core/base/path.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <filesystem>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/host/memory_host.hpp"
#include "core/host/wildcards.hpp"

namespace oddsmith {
namespace {

std::string random_posix_path() {
  const auto names = *rc::gen::resize(
      6, rc::gen::container<std::vector<std::string>>(
             rc::gen::element<std::string>("", ".", "..", "a", "b.c", ".d", "e.", "ü.f.g")));
  std::string path = join(names, "/");
  while (path.starts_with("//")) path.erase(0, 1);
  return path;
}

TEST(Path, AgreesWithTheStandardLibraryOnPosixPaths) {
  EXPECT_TRUE(rc::check([] {
    const std::string text = random_posix_path();
    const std::string other = random_posix_path();
    const Path ours(text);
    const std::filesystem::path theirs(text);
    RC_ASSERT(ours.parent().string() == theirs.parent_path().string());
    RC_ASSERT(ours.filename() == theirs.filename().string());
    RC_ASSERT(ours.stem() == theirs.stem().string());
    RC_ASSERT(ours.extension() == theirs.extension().string());
    RC_ASSERT(ours.normalized().string() == theirs.lexically_normal().string());
    RC_ASSERT((ours / other).string() == (theirs / other).string());
  }));
}

TEST(Path, KnowsDrivesAndServers) {
  EXPECT_EQ(Path("C:/a/../../b").normalized().string(), "C:/b");
  EXPECT_EQ(Path("C:/a").parent().string(), "C:/");
  EXPECT_TRUE(Path("C:/").parent().is_root());
  EXPECT_EQ(Path("//server/share/a/../b").normalized().string(), "//server/share/b");
  EXPECT_EQ((Path("a") / R"(D:\b)").string(), R"(D:\b)");
  EXPECT_EQ(absolute_path("C:/work", "../a/"), "C:/a");
}

TEST(Path, ComesFromEachFormOfFileUrl) {
  for (const char* url : {"file:/C:/a%20b", "file:///C:/a%20b", "file://C:/a b", "file:C:/a b",
                          "file://localhost/C%3A/a b"})
    EXPECT_EQ(resolve_uri("D:/x/y.odd", url), "C:/a b") << url;
  for (const char* url : {"file://server/a", "file:////server/a", "file://///server/a"})
    EXPECT_EQ(resolve_uri("y.odd", url), "//server/a") << url;
  EXPECT_THAT(path_variants(resolve_uri("", "file://this-machine/a")), testing::Contains("/a"));
  EXPECT_EQ(resolve_uri("https://example.org/a/b", "C:/d"), "https://example.org/a/C:/d");
}

TEST(Path, LeadsFromAFolder) {
  EXPECT_EQ(Path("/a/b/c.odd").relative_to("/a").string(), "b/c.odd");
  EXPECT_EQ(Path("/a/bb/c.odd").relative_to("/a/b/d").string(), "../../bb/c.odd");
  EXPECT_EQ(Path("/a").relative_to("/a/b").string(), "..");
  EXPECT_EQ(Path("C:/a/c.odd").relative_to("C:/b").string(), "../a/c.odd");
  EXPECT_EQ(Path("D:/c.odd").relative_to("C:/b").string(), "D:/c.odd");
}

TEST(Path, BecomesAUri) {
  EXPECT_EQ(path_to_uri("a b/c#d.xml"), "a%20b/c%23d.xml");
  EXPECT_EQ(path_to_uri("/a.xml"), "file:///a.xml");
  EXPECT_EQ(path_to_uri("C:/a.xml"), "file:///C:/a.xml");
  EXPECT_EQ(path_to_uri("//server/share/a.xml"), "file://server/share/a.xml");
}

TEST(Wildcards, StandForTheMatchingPaths) {
  const MemoryHost host(MemoryHost::Files{{"a.xml", ""},
                                          {"B.XML", ""},
                                          {".c.xml", ""},
                                          {"-d.xml", ""},
                                          {"和.txt", ""},
                                          {"e/f.xml", ""},
                                          {"g/f.xml", ""},
                                          {"h/i.xml", ""}},
                        "C:/work");
  const auto expand = [&](const std::string& pattern) {
    return join(expand_wildcards({pattern}, host), " ");
  };
  EXPECT_EQ(expand("*.xml"), "./-d.xml B.XML a.xml");
  EXPECT_EQ(expand("?.txt"), "和.txt");
  EXPECT_EQ(expand("*/f.xml"), "e/f.xml g/f.xml");
  EXPECT_EQ(expand("C:/work/h/*i*"), "C:/work/h/i.xml");
  for (const char* unchanged :
       {"*.odd", "??.txt", "", "absent", "--name=*", "https://example.org/?a"})
    EXPECT_EQ(expand(unchanged), unchanged);
}

}  // namespace
}  // namespace oddsmith
