#include <gmock/gmock.h>

#include <atomic>

#include "app/cli/program.hpp"
#include "app/cli/run.hpp"
#include "app/editor/api.hpp"
#include "app/lsp/server.hpp"
#include "core/host/overlay_host.hpp"

namespace oddsmith {
namespace {

using testing::HasSubstr;

constexpr const char* memo_source = R"(<TEI xmlns="http://www.tei-c.org/ns/1.0">
<moduleSpec ident="memos"/>
<elementSpec ident="memo" module="memos"><desc>a memo</desc><content><elementRef key="line" maxOccurs="unbounded"/></content></elementSpec>
<elementSpec ident="line" module="memos"><desc>a line</desc><content><textNode/></content></elementSpec>
</TEI>)";

constexpr const char* memo_odd =
    R"(<schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="memo" start="memo"
  source="https://example.org/memos.xml"><moduleRef key="memos"/></schemaSpec>)";

/// None of these paths exists on the disk, so a command that passed its Host by would fail.
class InMemory : public testing::Test {
 protected:
  /// Returns the exit status, and then all that was printed.
  std::string run(const cli::StringList& arguments) { return run_on(host, arguments); }

  std::string run_on(Host& front, const cli::StringList& arguments) {
    const int status = cli::run(arguments, front);
    return std::to_string(status) + ' ' + host.take_printed(StandardStream::output) +
           host.take_printed(StandardStream::error);
  }

  MemoryHost host{
      {{"https://example.org/memos.xml", memo_source},
       {"memo.odd", memo_odd},
       {"texts/good.xml", R"(<memo xmlns="http://www.tei-c.org/ns/1.0"><line/></memo>)"},
       {"texts/deep/bad.xml", R"(<memo xmlns="http://www.tei-c.org/ns/1.0"/>)"},
       {"log.dtd", "<!ELEMENT log - - (entry+)><!ELEMENT entry - O (#PCDATA)>"},
       {"log.sgm", R"(<!DOCTYPE log SYSTEM "log.dtd"><log><entry>Calm</log>)"}}};
};

TEST_F(InMemory, BuildsFromAFetchedSourceAndCachesIt) {
  EXPECT_THAT(run({"build", "memo.odd", "--to", "all", "-o", "out"}),
              testing::StartsWith("0 wrote out/memo.rng"));
  EXPECT_THAT(host.read("out/memo.rng"), HasSubstr(R"(<element name="line">)"));
  EXPECT_TRUE(host.status("out/memo-site").is_folder());
  EXPECT_THAT(run({"source", "list"}), HasSubstr("https://example.org/memos.xml"));
  EXPECT_THAT(run({"source", "remove", "https://example.org/memos.xml"}),
              testing::StartsWith("0 removed"));
  EXPECT_THAT(run({"build", "memo.odd", "--offline"}), HasSubstr("no copy of"));
}

TEST_F(InMemory, KeepsACopyOfWhatItReplaces) {
  host.set_file("memo.rng", "by hand");
  EXPECT_THAT(run({"build", "memo.odd"}), HasSubstr("kept the earlier version"));
  EXPECT_EQ(host.read(".replaced/1/memo.rng"), "by hand");
}

TEST_F(InMemory, ValidatesFoldersAndStandardInput) {
  EXPECT_THAT(run({"validate", "--schema", "memo.odd", "texts", "--root", ".", "--offline"}),
              HasSubstr("no copy of"));
  EXPECT_THAT(run({"validate", "--schema", "memo.odd", "texts"}),
              testing::StartsWith("1 1 error in 1 of 2 documents\ntexts/deep/bad.xml:1:1"));
  host.set_standard_input(host.read("texts/good.xml"));
  EXPECT_EQ(run({"validate", "--schema", "memo.odd", "-"}), "0 1 document valid\n");
}

TEST_F(InMemory, SeesAnyNumberOfUnsavedFiles) {
  OverlayHost overlay(host);
  overlay.set_unsaved("memos.xml",
                      replace_all(memo_source, "maxOccurs", R"(minOccurs="0" maxOccurs)"));
  overlay.set_unsaved("memo.odd", replace_all(memo_odd, "https://example.org/", ""));
  overlay.set_unsaved("texts/new.xml", host.read("texts/good.xml"));
  EXPECT_EQ(run_on(overlay, {"validate", "--schema", "memo.odd", "texts"}),
            "0 3 documents valid\n");
}

TEST_F(InMemory, RunsEachOtherCommand) {
  const std::map<std::string, std::pair<cli::StringList, std::string>> calls{
      {"init", {{"poems", "--from", "memo.odd"}, "wrote poems.odd"}},
      {"infer", {{"texts/good.xml", "--base", "memo.odd"}, R"(include="line memo")"}},
      {"check", {{"memo.odd"}, "0 conformant"}},
      {"explain", {{"memo.odd", "memo/line"}, "0 <line> may stand in <memo>"}},
      {"diff", {{"memo.odd", "log.dtd", "--witness", "why"}, "wrote why/only-old.xml"}},
      {"flatten", {{"log.sgm"}, "<!ELEMENT entry (#PCDATA)>"}},
      {"import", {{"log.sgm", "-o", "log.odd"}, "0 wrote log.odd"}},
      {"migrate", {{"log.sgm", "-o", "xml"}, "wrote 3 files to xml"}},
      {"generate", {{"bash"}, "0 _oddsmith()"}}};
  for (const cli::Command& command : cli::program().subcommands) {
    // Each of these has a test of its own in this file.
    if (is_one_of("build validate source edit lsp", command.name)) continue;
    auto [arguments, expected] = calls.at(command.name);
    arguments.insert(arguments.begin(), command.name);
    EXPECT_THAT(run(arguments), HasSubstr(expected));
  }
}

TEST_F(InMemory, ServesATextEditor) {
  struct Editor : lsp::Transport {
    std::string take_input() override { return std::exchange(input, {}); }
    void send(std::string_view bytes) override { output += bytes; }
    void start_download(const std::string& url) override { download = url; }

    std::string input;
    std::string output;
    std::string download;
  } editor;
  lsp::Server server({}, host, editor);
  const lsp::Json document{{"uri", "file:///project/texts/good.xml"},
                           {"text", R"(<memo xmlns="http://www.tei-c.org/ns/1.0"><lin/></memo>)"}};
  host.set_file("oddsmith.toml", "[[schema]]\nfile = 'local.odd'\ndocuments = ['texts']");
  host.set_file("local.odd", replace_all(memo_odd, "https://example.org/memos.xml", "tei:4.11.0"));
  editor.input =
      lsp::frame({{"id", 1}, {"method", "initialize"}}) +
      lsp::frame({{"method", "textDocument/didOpen"}, {"params", {{"textDocument", document}}}});
  server.answer();
  server.work();
  server.finish_download(editor.download, memo_source);
  server.work();
  EXPECT_THAT(editor.output, HasSubstr("did you mean <line>?"));
}

TEST_F(InMemory, ValidatesAProject) {
  host.set_file("oddsmith.toml", "[[schema]]\nfile = 'memo.odd'\ndocuments = ['**/good.xml']");
  EXPECT_EQ(run({"validate"}), "0 1 document valid\n");
}

TEST_F(InMemory, ReadsTheTargetOfManyPointersOnce) {
  class CountingHost : public ForwardingHost {
   public:
    using ForwardingHost::ForwardingHost;
    std::unique_ptr<InputStream> open(const std::string& path) const override {
      if (path.ends_with("persons.xml")) ++count;
      return inner().open(path);
    }
    mutable std::atomic<int> count = 0;
  } counting(host);
  host.set_file("tei.rnc", "element * { attribute ref { xsd:anyURI } }");
  host.set_file("persons.xml", R"(<person xml:id="a"/>)");
  for (const char* letter : {"letters/1.xml", "letters/2.xml", "letters/3.xml"})
    host.set_file(letter, R"(<TEI xmlns="http://www.tei-c.org/ns/1.0" ref="../persons.xml#a"/>)");
  EXPECT_EQ(run_on(counting, {"validate", "--schema", "tei.rnc", "letters"}),
            "0 3 documents valid\n");
  EXPECT_EQ(counting.count, 1);
}

TEST_F(InMemory, EditsAndSaves) {
  editor::Session session({.odd = "memo.odd"}, host);
  const auto send = [&](const char* route, const char* body) {
    return editor::handle_request({route, body}, session);
  };
  EXPECT_EQ(send("edit", R"({"action": "add-attribute", "key": "line", "name": "hand"})").status,
            200);
  EXPECT_THAT(send("edit", R"({"action": "add-attribute", "kye": "line"})").body,
              HasSubstr("no argument 'kye'"));
  EXPECT_EQ(send("save", "{}").status, 200);
  EXPECT_THAT(host.read("memo.odd"), HasSubstr(R"(<attDef ident="hand")"));
}

}  // namespace
}  // namespace oddsmith
