#include <gmock/gmock.h>

#include "core/xml/writer.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

using testing::HasSubstr;

TEST(Parser, KnowsWhereTagsAndAttributesStand) {
  Documents documents{
      {"a", "<a>" + std::string(20000, '\n') + " <b x='>'\n y = \"one two\"/></a>"}};
  const xml::Node& b = *documents.root("a").elements().begin();
  EXPECT_EQ(where(b.location()), "a:20001:2");
  EXPECT_EQ(where(b.location_of("y")), "a:20002:2");
  EXPECT_EQ(where(b.value_location("y", "two")), "a:20002:11");
}

TEST(Parser, PlacesWhatEntitiesBring) {
  Documents documents{
      {"d/a", "<!DOCTYPE a SYSTEM 'dtd/a.dtd' [<!ENTITY in '<i/>'>]>\n<a>&in;&out;&out;</a>"},
      {"d/dtd/a.dtd", "<!ENTITY % more SYSTEM 'more/m.ent'>%more;"},
      {"d/dtd/more/m.ent", "<!ENTITY out SYSTEM 'out.xml'>"},
      {"d/dtd/more/out.xml", "<?xml version='1.0' encoding='ISO-8859-1'?>\n <o>\xE9</o>"}};
  std::vector<std::string> found;
  for (const xml::Node& node : documents.root("d/a").elements())
    found.push_back(where(node.location()) + node.string_value());
  EXPECT_THAT(
      found, testing::ElementsAre("d/a:2:4", "d/dtd/more/out.xml:2:2é", "d/dtd/more/out.xml:2:2é"));
}

TEST(Parser, NamesTheCauseOfAFault) {
  Documents documents{
      {"amp", "<a>R & D</a>"},
      {"entity", "<!DOCTYPE a SYSTEM 'absent.dtd'><a>&nbsp;</a>"},
      {"prefix", "<a><x:b/></a>"},
      {"cut", "<a>\n<b>te"},
      {"remote", "<!DOCTYPE a [<!ENTITY e SYSTEM 'http://127.0.0.1:9/e'>]><a>&e;</a>"}};
  EXPECT_THAT(documents.failure("amp").hint, HasSubstr("&amp;"));
  EXPECT_EQ(documents.failure("entity").message, "entity 'nbsp' is not declared");
  EXPECT_EQ(documents.failure("prefix").message, "the prefix 'x' is not declared");
  EXPECT_EQ(documents.failure("cut").hint, "<b> was opened on line 2");
  EXPECT_THAT(documents.failure("remote").message, HasSubstr("is not downloaded"));
}

TEST(Parser, RefusesWhatWouldExhaustTheMachine) {
  std::string entities = "<!ENTITY e0 '" + std::string(10000, 'x') + "'>";
  for (int level = 1; level < 12; ++level) {
    entities += "<!ENTITY e" + std::to_string(level) + " '";
    for (int i = 0; i < 10; ++i) entities += "&e" + std::to_string(level - 1) + ";";
    entities += "'>";
  }
  std::string deep;
  for (int i = 0; i < 100000; ++i) deep += "<a>";
  const auto code = [](const std::string& text) {
    return Documents{{"a", text}}.failure("a").code;
  };
  EXPECT_EQ(code("<!DOCTYPE a [" + entities + "]><a>&e11;</a>"), "limit");
  EXPECT_EQ(code("<!DOCTYPE a [" + entities + "]><a b='&e11;'/>"), "limit");
  EXPECT_EQ(code("<!DOCTYPE a [<!ENTITY e '<b>&e;</b>'>]><a>&e;</a>"), "cycle");
  EXPECT_EQ(code(deep), "limit");
}

TEST(Include, TakesTextAndPointersButDoesNotFallBackFromAFaultyFile) {
  const std::string open = "<a xmlns:xi='http://www.w3.org/2001/XInclude'>";
  Documents documents{{"a", open + "<xi:include href='t' parse='text'/><xi:include href='b' "
                                   "xpointer='element(/1/2)'/></a>"},
                      {"t", "1 < 2"},
                      {"b", "<b><c>no</c><c>!</c></b>"},
                      {"faulty", open + "<xi:include href='t'><xi:fallback/></xi:include></a>"}};
  EXPECT_EQ(documents.root("a").string_value(), "1 < 2!");
  EXPECT_EQ(documents.failure("faulty").code, "not-well-formed");
}

TEST(SkipPredicate, LeavesOutWholeElementsAndKeepsPositions) {
  Documents documents{
      {"a", "<a><!--<x>-->1<x b='/>'><x/><x><![CDATA[</x>]]></x><xy/></x>\n<x/><xy>2</xy></a>"}};
  documents.documents.set_filter([](const xml::StartTag& tag) { return tag.name->local == "x"; });
  const xml::Node& root = documents.root("a");
  EXPECT_EQ(root.string_value(), "1\n2");
  EXPECT_EQ(where((*root.elements().begin()).location()), "a:2:5");
}

TEST(Writer, CopiesWithTheNamespacesInScope) {
  Documents documents{{"a",
                       "<a xmlns='urn:a' xmlns:p='urn:p'><b xml:id='i' p:c='&#10;\"'>&lt;&amp;<d "
                       "xmlns=''/></b></a>"}};
  xml::Writer out;
  {
    const auto root = out.element("r");
    out.comment("a--b-");
    out.copy(*documents.root("a").elements().begin());
  }
  EXPECT_THAT(std::move(out).finish(),
              HasSubstr("<!--a- -b- -->\n  <b xmlns:p=\"urn:p\" xmlns=\"urn:a\" xml:id=\"i\" "
                        "p:c=\"&#10;&quot;\">&lt;&amp;<d xmlns=\"\"/></b>"));
}

}  // namespace
}  // namespace oddsmith::test
