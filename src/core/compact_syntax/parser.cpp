#include "core/compact_syntax/parser.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/compact_syntax/annotations.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::compact_syntax {
namespace {

using xml::Node;

constexpr StringTable<std::string_view, 3> connectors{
    {{",", "group"}, {"|", "choice"}, {"&", "interleave"}}};
constexpr StringTable<std::string_view, 3> repeaters{
    {{"?", "optional"}, {"*", "zeroOrMore"}, {"+", "oneOrMore"}}};
constexpr StringTable<std::string_view, 3> assignments{
    {{"=", ""}, {"|=", "choice"}, {"&=", "interleave"}}};

std::optional<std::string_view> meaning_in(const StringTable<std::string_view, 3>& table,
                                           const Token& token) {
  return token.kind == Token::Kind::punctuation ? lookup(table, token.text) : std::nullopt;
}

/// An element of RELAX NG, and the annotations that are to be its next siblings.
struct Item {
  Node* node;
  std::vector<Node*> following;
  /// It has an exception and no parentheses, and so can be no operand.
  bool has_bare_exception = false;
};

class Parser {
 public:
  Parser(const SourceText& text, xml::Arena& arena) : text_(text), arena_(arena) {}

  Node& document() {
    Node& whole = *arena_.make(Node{.kind = Node::Kind::document, .source = &text_});
    Node& root = starts_grammar() ? top_level_grammar() : top_level_pattern();
    if (tokens_.peek().kind != Token::Kind::end) tokens_.throw_expected("the end of the file");
    nodes_.append(whole, root);
    return whole;
  }

 private:
  Node& make(std::string_view tag, const Token& token,
             xml::NodeFactory::Attributes attributes = {}) {
    Node& node = nodes_.element(tag, token.at, attributes);
    node.bindings = declarations_.bindings();
    return node;
  }

  Node& with_text(Node& node, std::string_view text) {
    nodes_.append(node, nodes_.text(text, node.location()));
    return node;
  }

  /// No pattern sets a namespace for those inside it, so a node with none inherits the file's.
  Node& in_namespace(Node& node, NamespaceOrInherit uri) {
    if (uri) nodes_.set(node, "ns", *uri);
    return node;
  }

  void append(Node& parent, const Item& item) {
    nodes_.append(parent, *item.node);
    for (Node* annotation : item.following) nodes_.append(parent, *annotation);
  }

  Item annotated(const Annotations& annotations, Item item) {
    for (const xml::Attribute& attribute : annotations.attributes)
      nodes_.add(*item.node, attribute);
    if (is_one_of("value name param", item.node->local())) {
      item.following.insert(item.following.begin(), annotations.elements.begin(),
                            annotations.elements.end());
    } else {
      for (Node* annotation : annotations.elements) nodes_.append(*item.node, *annotation);
    }
    return item;
  }

  Item with_following(Item item) {
    while (tokens_.accept(">>")) item.following.push_back(&annotations_.take_element());
    return item;
  }

  /// Calls `read` between two brackets.
  template <class Read>
  void inside(std::string_view bracket, const Read& read) {
    const Token& opening = tokens_.peek();
    const NestingGuard guard(depth_, opening.at);
    tokens_.expect(bracket);
    read();
    tokens_.close(opening);
  }

  /// Tells a grammar from a single pattern, by what follows the first annotations.
  bool starts_grammar() const {
    std::size_t ahead = 0;
    while (tokens_.peek(ahead).kind == Token::Kind::documentation) ++ahead;
    for (int open = 0;
         (open > 0 || tokens_.peek(ahead).is("[")) && tokens_.peek(ahead).kind != Token::Kind::end;
         ++ahead) {
      if (tokens_.peek(ahead).is("[")) ++open;
      if (tokens_.peek(ahead).is("]")) --open;
    }
    const Token& first = tokens_.peek(ahead);
    const Token& second = tokens_.peek(ahead + 1);
    const bool is_annotation =
        first.kind != Token::Kind::keyword && first.is_name() && second.is("[");
    return first.kind == Token::Kind::end || first.is("div") || first.is("include") ||
           is_annotation || meaning_in(assignments, second);
  }

  Node& top_level_grammar() {
    Node& grammar = make("grammar", tokens_.peek());
    components(grammar);
    return grammar;
  }

  Node& top_level_pattern() {
    const Token& first = tokens_.peek();
    const Item item = pattern();
    if (item.following.empty()) return *item.node;
    Node& group = make("group", first);
    append(group, item);
    return group;
  }

  void components(Node& parent) {
    while (!tokens_.peek().is("}") && tokens_.peek().kind != Token::Kind::end) {
      if (tokens_.peek().is_name() && tokens_.peek().kind != Token::Kind::keyword &&
          tokens_.peek(1).is("[")) {
        nodes_.append(parent, annotations_.take_element());
      } else {
        const Annotations annotations = annotations_.take_initial();
        append(parent, annotated(annotations, {&component()}));
      }
    }
  }

  Node& with_components(Node& node) {
    inside("{", [&] { components(node); });
    return node;
  }

  Node& component() {
    const Token& first = tokens_.peek();
    if (first.kind == Token::Kind::keyword && !first.is("start") &&
        meaning_in(assignments, tokens_.peek(1)))
      throw_keyword_as_name("a definition");
    if (tokens_.accept("start")) return definition(make("start", first));
    if (tokens_.accept("div")) return with_components(make("div", first));
    if (tokens_.accept("include")) {
      Node& include = link("include");
      return tokens_.peek().is("{") ? with_components(include) : include;
    }
    if (first.kind == Token::Kind::identifier)
      return definition(make("define", first, {{"name", tokens_.take().text}}));
    const bool is_declaration =
        first.is("namespace") || first.is("default") || first.is("datatypes");
    tokens_.throw_expected("a definition", is_declaration
                                               ? "declarations stand at the top of the file"
                                               : "between two patterns stands ',', '|' or '&'");
  }

  Node& definition(Node& node) {
    const auto combine = meaning_in(assignments, tokens_.peek());
    if (!combine)
      tokens_.throw_expected("'=', '|=' or '&='",
                             "if the pattern before goes on here, join them with ',', '|' or '&'");
    tokens_.take();
    if (!combine->empty()) nodes_.set(node, "combine", *combine);
    append(node, pattern());
    return node;
  }

  [[noreturn]] void throw_keyword_as_name(std::string_view expected) const {
    const std::string& word = tokens_.peek().text;
    tokens_.throw_expected(expected,
                           Hint(fmt::format("it is a keyword; as a name, write '\\{}'", word),
                                Correction{word, '\\' + word}));
  }

  Node& link(std::string_view tag) {
    const Token& address = tokens_.peek();
    Node& node = make(tag, address, {{"href", tokens_.take_literal()}});
    if (!tokens_.accept("inherit")) return in_namespace(node, declarations_.default_namespace());
    tokens_.expect("=");
    if (!tokens_.peek().is_identifier_or_keyword()) tokens_.throw_expected("a prefix");
    const Token& prefix = tokens_.take();
    return in_namespace(node, declarations_.namespace_of(prefix.text, prefix.at));
  }

  static const Item& operand(const Item& item) {
    if (!item.has_bare_exception) return item;
    throw DiagnosticError(item.node->location(), Code::bad_grammar,
                          "what has an exception needs parentheses here");
  }

  /// Reads the further operands of a connector, which comes next.
  template <class Read>
  Item joined(const Item& first, const Read& read_operand) {
    const Token& connector = tokens_.peek();
    Node& node = make(meaning_in(connectors, connector).value(), connector);
    node.offset = first.node->offset;
    append(node, operand(first));
    while (tokens_.accept(connector.text)) append(node, operand(read_operand()));
    if (meaning_in(connectors, tokens_.peek()))
      throw DiagnosticError(
          tokens_.peek().at, Code::bad_grammar,
          fmt::format("'{}' and '{}' cannot be mixed", connector.text, tokens_.peek().text),
          "neither binds more tightly, so add parentheses");
    return {&node};
  }

  Item pattern() {
    Item first = particle();
    if (!meaning_in(connectors, tokens_.peek())) return first;
    return joined(first, [this] { return particle(); });
  }

  Item particle() {
    const Annotations annotations = annotations_.take_initial();
    const bool is_parenthesised = tokens_.peek().is("(");
    Item item = annotated(annotations, primary());
    if (!is_parenthesised && item.node->local() == "data" && tokens_.peek().is("-"))
      add_exception(item, [this] { return primary(); });
    item = with_following(std::move(item));
    const auto repeater = meaning_in(repeaters, tokens_.peek());
    if (!repeater) return item;
    Node& node = make(*repeater, tokens_.take());
    node.offset = item.node->offset;
    append(node, operand(item));
    return with_following({&node});
  }

  template <class Read>
  void add_exception(Item& item, const Read& read) {
    Node& exception = nodes_.append(*item.node, make("except", tokens_.take()));
    const Annotations annotations = annotations_.take_initial();
    append(exception, annotated(annotations, read()));
    item.has_bare_exception = true;
  }

  template <class Read>
  Item in_parentheses(const Read& read) {
    Item item{};
    inside("(", [&] { item = read(); });
    item.has_bare_exception = false;
    return item;
  }

  Node& with_pattern(Node& node) {
    inside("{", [&] { append(node, pattern()); });
    return node;
  }

  Item primary() {
    const Token& first = tokens_.peek();
    if (first.is("(")) return in_parentheses([this] { return pattern(); });
    if (first.kind == Token::Kind::literal)
      return {&with_text(make("value", first), tokens_.take_literal())};
    if (first.kind == Token::Kind::prefixed_name || first.is("string") || first.is("token"))
      return {&datatype()};
    if (first.kind == Token::Kind::identifier) return {&reference("ref")};
    if (first.kind != Token::Kind::keyword)
      tokens_.throw_expected("a pattern", first.is("}") ? "for no content, write 'empty'" : "");
    return {&keyword_pattern()};
  }

  Node& keyword_pattern() {
    const Token& keyword = tokens_.peek();
    if (tokens_.accept("parent")) return reference("parentRef");
    if (tokens_.accept("external")) return link("externalRef");
    const bool has_body = is_one_of("list mixed grammar", keyword.text) && tokens_.peek(1).is("{");
    if (!has_body && !is_one_of("element attribute empty text notAllowed", keyword.text))
      throw_keyword_as_name("a pattern");
    Node& node = make(keyword.text, tokens_.take());
    if (keyword.is("grammar")) return with_components(node);
    if (keyword.is("element")) append(node, name_class(declarations_.default_namespace()));
    if (keyword.is("attribute")) append(node, name_class(""));
    return is_one_of("empty text notAllowed", keyword.text) ? node : with_pattern(node);
  }

  Node& reference(std::string_view tag) {
    if (tokens_.peek().kind != Token::Kind::identifier)
      tokens_.throw_expected("the name of a pattern");
    const Token& name = tokens_.take();
    const bool has_body =
        tokens_.peek().is("{") || (tokens_.peek().is_name() && tokens_.peek(1).is("{"));
    const Hint hint =
        has_body ? did_you_mean(name.text, {"element", "attribute", "list", "mixed", "grammar"})
                 : Hint();
    if (!hint.empty())
      throw DiagnosticError(name.at, Code::bad_grammar,
                            fmt::format("'{}' is not a keyword", name.text), hint);
    return make(tag, name, {{"name", name.text}});
  }

  Node& datatype() {
    const Token& type = tokens_.take();
    const bool is_value = tokens_.peek().kind == Token::Kind::literal;
    const std::string_view library =
        type.prefix.empty() ? "" : declarations_.datatype_library_of(type.prefix, type.at);
    Node& node = make(is_value ? "value" : "data", type,
                      {{"type", type.text}, {"datatypeLibrary", library}});
    if (is_value)
      return with_text(in_namespace(node, declarations_.default_namespace()),
                       tokens_.take_literal());
    if (tokens_.peek().is("{")) {
      inside("{", [&] {
        while (!tokens_.peek().is("}")) append(node, parameter());
      });
    }
    return node;
  }

  Item parameter() {
    const Annotations annotations = annotations_.take_initial();
    if (!tokens_.peek().is_identifier_or_keyword()) tokens_.throw_expected("a parameter or '}'");
    const Token& name = tokens_.take();
    tokens_.expect("=");
    return annotated(annotations, {&with_text(make("param", name, {{"name", name.text}}),
                                              tokens_.take_literal())});
  }

  /// `unprefixed` is the namespace of a name that has no prefix.
  Item name_class(NamespaceOrInherit unprefixed) {
    const auto read_operand = [&] {
      const Annotations annotations = annotations_.take_initial();
      const bool is_wildcard =
          tokens_.peek().is("*") || tokens_.peek().kind == Token::Kind::namespace_wildcard;
      Item item = annotated(annotations, simple_name_class(unprefixed));
      if (is_wildcard && tokens_.peek().is("-"))
        add_exception(item, [&] { return simple_name_class(unprefixed); });
      return with_following(std::move(item));
    };
    Item first = read_operand();
    if (!tokens_.peek().is("|")) return first;
    return joined(first, read_operand);
  }

  Item simple_name_class(NamespaceOrInherit unprefixed) {
    const Token& name = tokens_.peek();
    if (name.is("(")) return in_parentheses([&] { return name_class(unprefixed); });
    if (tokens_.accept("*")) return {&make("anyName", name)};
    if (!name.is_name() && name.kind != Token::Kind::namespace_wildcard)
      tokens_.throw_expected("a name or '*'");
    tokens_.take();
    const NamespaceOrInherit uri =
        name.prefix.empty() ? unprefixed : declarations_.namespace_of(name.prefix, name.at);
    return {&in_namespace(
        name.is_name() ? with_text(make("name", name), name.text) : make("nsName", name), uri)};
  }

  const SourceText& text_;
  xml::Arena& arena_;
  TokenStream tokens_{text_};
  Declarations declarations_{tokens_, arena_};
  AnnotationParser annotations_{tokens_, declarations_, arena_};
  xml::NodeFactory nodes_{arena_, "", ns::rng};
  std::size_t depth_ = 0;
};

}  // namespace

bool is_compact(const SourceText& text) {
  constexpr std::size_t start_size = 1U << 14U;
  const std::string decoded =
      xml::decode_leniently(std::string_view(text.bytes).substr(0, start_size));
  std::string_view start = trim(decoded);
  if (start.starts_with('<')) return false;
  if (ascii_lower(text.uri).ends_with(".rnc") || start.starts_with('#') || start.starts_with('['))
    return true;
  // Other text, such as a server's apology, is better reported as XML that is not well-formed.
  const std::string_view word = start.substr(0, start.find_first_of(" \t\r\n{=|&"));
  const std::string_view rest = trim(start.substr(word.size()));
  return is_keyword(word) || rest.starts_with('=') || rest.starts_with("|=") ||
         rest.starts_with("&=");
}

xml::Node& parse(SourceText text, xml::Arena& arena) {
  xml::decode_undeclared(text);
  return Parser(arena.save(std::move(text)), arena).document();
}

}  // namespace oddsmith::compact_syntax
