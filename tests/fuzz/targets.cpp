#include "targets.hpp"

#include <sstream>

#include "../tokenizer/compare.hpp"
#include "analysis/validation/document.hpp"
#include "app/commands/build.hpp"
#include "app/editor/api.hpp"
#include "app/lsp/server.hpp"
#include "core/base/string_table.hpp"
#include "core/host/memory_host.hpp"
#include "core/xml/encoding.hpp"
#include "legacy/migrate/project.hpp"
#include "legacy/sgml/input_detection.hpp"
#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/optimizer/optimizer.hpp"
#include "schema/xpath/syntax/parser.hpp"

namespace oddsmith::fuzz {
namespace {

/// An input is a file, and after it further ones, each under a line "--- name". No other is read.
MemoryHost::Files unpack(std::string name, std::string_view input) {
  constexpr std::string_view mark = "\n--- ";
  MemoryHost::Files files;
  for (auto end = input.find(mark); end != std::string_view::npos; end = input.find(mark)) {
    files.emplace(name, input.substr(0, end));
    input.remove_prefix(end + mark.size());
    name = input.substr(0, input.find('\n'));
    input.remove_prefix(std::min(name.size() + 1, input.size()));
  }
  files.emplace(name, input);
  return files;
}

/// One format for each input, so that the slow ones do not hold up the rest.
void odd(const std::string& input) {
  MemoryHost files(unpack("main.odd", input));
  const StringViews formats =
      split_whitespace("rng rnc xsd dtd modular-dtd sch odd html tei latex check");
  const std::string format(formats[input.size() % formats.size()]);
  if (format == "check") {
    commands::check({.odd = "main.odd", .source = "recipes.xml", .sources = {.offline = true}},
                    files);
  } else {
    commands::build({.odd = "main.odd",
                     .formats = {format},
                     .source = "recipes.xml",
                     .sources = {.offline = true}},
                    files);
  }
}

void validate_with_grammar(const std::string& name, const std::string& input) try {
  MemoryHost files(unpack(name, input));
  resolve::Resolver resolver({.offline = true}, files);
  Diagnostics diagnostics;
  if (const auto loaded =
          validation::LoadedSchema::from_xml(name, {"none"}, resolver, diagnostics)) {
    validation::ValidatorState validator(*loaded);
    validate_document("main.xml", &validator, resolver, {});
  }
} catch (const DiagnosticError&) {
}

void relax_ng(const std::string& input) { validate_with_grammar("main.rng", input); }

void compact(const std::string& input) { validate_with_grammar("main.rnc", input); }

void expression(const std::string& input) try {
  MemoryHost files(unpack("main", input + R"(
--- a.xml
<?a b?><book xmlns:m="urn:m" xml:lang="en" year="1851"><title>A</title><chapter n="1" xml:id="c2">
<p>a<hi>b</hi><!--c--></p><m:note/></chapter><chapter when="1851-10-18"><item>3</item><item>x</item></chapter></book>)"));
  resolve::Resolver resolver({.offline = true}, files);
  xml::Arena arena;
  xml::StreamingParser parser(arena, resolver);
  xpath::Program program;
  xpath::Environment environment{xpath::predeclared_namespaces(), "main", input.size() % 4 == 0};
  environment.namespaces["m"] = "urn:m";
  // XML has checked the encoding of any expression that a user writes.
  const SourceText text = resolver.load({"main"});
  xml::require_utf8(text);
  const xpath::Operand parsed =
      xpath::parse(text.bytes, {&program, std::make_shared<const xpath::Environment>(environment)});
  const xpath::Operand compiled = optimize(parsed, program);
  const xpath::Pattern pattern = compile_pattern(parsed, program);
  xpath::TreeBuilder tree("a.xml", arena, program.namespace_nodes);
  parser.read("a.xml", tree);
  const xpath::XdmNode& document = tree.finish();
  xpath::DocumentPool pool;
  xpath::ThreadCache cache;
  xpath::Evaluator evaluator(program, document, {parser, pool}, cache);
  const xpath::XdmNode& root = *document_element_of(document);
  for (const xpath::PathPattern& each : pattern) evaluator.matches(each, root);
  join_values(evaluator.evaluate_at(*compiled, node_item(root)), " ");
} catch (const xpath::Error&) {
} catch (const DiagnosticError&) {
}

void rewriter(const std::string& input) try {
  MemoryHost files(unpack("main.sgm", input));
  resolve::Resolver resolver({.offline = true}, files);
  Diagnostics diagnostics;
  migrate::Project project{{input.size() % 2 == 0, input.size() % 3 == 0, false, "tei2.dtd"},
                           resolver,
                           xml::MemoryOutput("out"),
                           diagnostics};
  sgml::Input document = sgml::input_for("main.sgm", resolver);
  document.needs_instance = !document.document.uri.empty();
  if (document.syntax == dtd::Syntax::sgml) migrate_input(document, project);
} catch (const DiagnosticError&) {
}

/// Each line is a route, a space and a body.
void requests(const std::string& input) {
  MemoryHost host;
  editor::Session session({.sources = {.offline = true}}, host);
  std::istringstream lines(input);
  for (std::string line; std::getline(lines, line);) {
    const std::string route(line.substr(0, line.find(' ')));
    const editor::ApiResponse reply =
        handle_request({route, line.substr(route.size()), "up.odd"}, session);
    // Only faulty JSON may end in an exception of another kind than DiagnosticError.
    if (reply.status == 400 && reply.body.find("json.exception") == std::string::npos)
      throw std::logic_error(reply.body);
  }
}

class BufferedTransport : public lsp::Transport {
 public:
  std::string take_input() override { return std::exchange(input, {}); }
  void send(std::string_view bytes) override {
    if (bytes.find(R"("code":-32603)") != std::string_view::npos ||
        bytes.find(R"("code":"internal")") != std::string_view::npos)
      throw std::bad_exception();
  }
  void start_download(const std::string& /*url*/) override {}

  std::string input;
};

/// The main file is opened, and each service is asked about some places in it.
void language_server(const std::string& input) {
  using lsp::Json;
  const MemoryHost::Files files = unpack("main.xml", input);
  MemoryHost host(files);
  BufferedTransport transport;
  lsp::Server server({.source = "recipes.xml", .sources = {.offline = true}}, host, transport);
  const Json document{{"uri", "file:///project/main.xml"}, {"text", files.at("main.xml")}};
  transport.input =
      lsp::frame({{"id", 1}, {"method", "initialize"}}) +
      lsp::frame({{"method", "textDocument/didOpen"}, {"params", {{"textDocument", document}}}});
  const ide::TextDocument text("", files.at("main.xml"));
  const auto position_at = [&](std::size_t offset) {
    const auto [line, character] = text.position_of(offset % (text.text().size() + 1));
    return Json{{"line", line}, {"character", character}};
  };
  std::size_t offset = std::hash<std::string>()(input) % 997;
  for (const std::string_view name :
       split_whitespace("completion completion completion completion hover hover definition "
                        "references rename codeAction documentSymbol foldingRange")) {
    const Json start = position_at(offset += 101);
    transport.input +=
        lsp::frame({{"id", 1},
                    {"method", "textDocument/" + std::string(name)},
                    {"params",
                     {{"textDocument", {{"uri", document["uri"]}}},
                      {"position", start},
                      {"range", {{"start", start}, {"end", position_at(offset * 3)}}},
                      {"newName", "a"}}}});
  }
  server.answer();
}

std::vector<std::string> messages_in(std::string_view stream, std::size_t piece_size) {
  std::vector<std::string> messages;
  lsp::MessageReader reader;
  for (std::size_t at = 0; at < stream.size(); at += piece_size) {
    reader.append(stream.substr(at, piece_size));
    while (const auto message = reader.next())
      messages.push_back(message->is_discarded() ? "" : message->dump());
  }
  return messages;
}

/// The messages may not depend on the pieces in which the bytes come, and a server must bear them.
void framing(const std::string& input) {
  if (messages_in(input, input.size()) != messages_in(input, 1 + input.size() % 97))
    throw std::logic_error("the messages depend on how the stream is cut");
  MemoryHost host;
  BufferedTransport transport;
  lsp::Server server({.sources = {.offline = true}}, host, transport);
  transport.input = input;
  server.answer();
}

void tokenizer(const std::string& input) {
  const std::string difference = test::compare_parsers(input, 1 + input.size() % 97).difference;
  if (!difference.empty()) throw std::logic_error(difference);
}

constexpr StringTable<void (*)(const std::string&), 9> targets{{{"tokenizer", tokenizer},
                                                                {"compact", compact},
                                                                {"framing", framing},
                                                                {"odd", odd},
                                                                {"relax-ng", relax_ng},
                                                                {"xpath", expression},
                                                                {"rewriter", rewriter},
                                                                {"editor", requests},
                                                                {"lsp", language_server}}};

}  // namespace

void run(std::string_view target, const std::string& input) {
  const auto function = lookup(targets, target);
  if (!function) throw std::invalid_argument("there is no such target");
  (*function)(input);
}

}  // namespace oddsmith::fuzz
