#include <gtest/gtest.h>

#include "core/resolve/release_urls.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

TEST(Catalogs, PreferTheMostExactEntry) {
  const MemoryHost files(MemoryHost::Files{
      {"c/main.xml", R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <rewriteURI uriStartString="http://h/" rewritePrefix="short/"/>
    <group xml:base="sub/"><rewriteSystem systemIdStartString="http://h/a/" rewritePrefix="long/"/></group>
    <uri name="http://h/a/exact" uri="exact.xml"/>
    <nextCatalog catalog="absent.xml"/><nextCatalog catalog="main.xml"/><nextCatalog catalog="../sgml"/>
  </catalog>)"},
      {"sgml",
       "-- PUBLIC 'no' 'no' -- BASE 'dtd/' public '-//A//DTD  B//EN' b.dtd SYSTEM \"s\" t"}});
  resolve::Catalogs catalogs;
  catalogs.add("c/main.xml", files);
  EXPECT_EQ(catalogs.resolve("http://h/b", ""), "c/short/b");
  EXPECT_EQ(catalogs.resolve("http://h/a/b", ""), "c/sub/long/b");
  EXPECT_EQ(catalogs.resolve("http://h/a/exact", ""), "c/exact.xml");
  EXPECT_EQ(catalogs.resolve("x", "-//A//DTD B//EN"), "dtd/b.dtd");
  EXPECT_EQ(catalogs.resolve("s", ""), "dtd/t");
  EXPECT_EQ(catalogs.resolve("x", "no"), std::nullopt);
}

TEST(SourceNames, GoBothWays) {
  EXPECT_EQ(resolve::expand_name("tei:4.11.0"),
            "https://www.tei-c.org/Vault/P5/4.11.0/xml/tei/odd/p5subset.xml");
  EXPECT_EQ(resolve::short_name(resolve::expand_name("mei:5.0")), "mei:5.0");
  EXPECT_EQ(resolve::short_name(
                resolve::cache_key("http://tei-c.org/Vault/P5/current/xml/tei/odd/p5subset.xml")),
            "tei:current");
  EXPECT_THROW(resolve::expand_name("tei:../x"), DiagnosticError);
}

TEST(Resolver, ReadsPathsAsWindowsWritesThem) {
  Documents documents{{"specs/a b.xml", "<a/>"}};
  EXPECT_EQ(documents.root("specs\\a b.xml").local(), "a");
  EXPECT_EQ(documents.failure("odd/C:\\specs\\a.xml").message,
            "'C:\\specs\\a.xml' is a path on a Windows drive");
}

}  // namespace
}  // namespace oddsmith::test
