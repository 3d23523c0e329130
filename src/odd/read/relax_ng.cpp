#include "odd/read/relax_ng.hpp"

#include <set>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"
#include "odd/read/content.hpp"
#include "odd/read/relax_ng_names.hpp"
#include "odd/read/relax_ng_syntax.hpp"

namespace oddsmith::read {
namespace {

constexpr StringTable<Connector, 2> combinations{
    {{"choice", Connector::alternate}, {"interleave", Connector::interleave}}};

constexpr std::string_view pattern_tags =
    "element attribute group choice interleave optional zeroOrMore oneOrMore mixed list ref "
    "parentRef externalRef grammar empty text notAllowed data value";

/// This is what a node takes from those around it. Each nested grammar has a prefix of its own, so
/// that all defines can stand in one list.
struct Scope {
  InheritedNamespace ns;
  std::string_view library = ns::xsd_datatypes;
  std::string_view prefix;
  std::string_view outer_prefix;
  bool is_nested = false;

  Scope inside(const xml::Node& node) const {
    Scope inner = *this;
    if (const auto own = node.attribute("ns")) inner.ns = own;
    inner.library = node.attribute("datatypeLibrary").value_or(library);
    return inner;
  }
};

/// XPath adds two types to those of XML Schema 1.0. Both take any text.
std::string_view type_in(const xml::Node& node) {
  const std::string_view type = node.trimmed_attribute("type");
  return type == "untypedAtomic" || type == "anyAtomicType" ? "string" : type;
}

std::optional<std::string_view> default_value(const xml::Node& node) {
  for (const auto& [name, value] : node.attributes) {
    if (name->ns == ns::annotations && name->local == "defaultValue") return value;
  }
  return std::nullopt;
}

/// In RELAX NG, the white space around a pattern is part of it. In an ODD, a line break there is
/// taken for layout, as the TEI Stylesheets take it. MEI's source has such patterns.
std::string_view parameter_value(const ReadContext& context, const xml::Node& parameter) {
  const std::string_view written = context.save(parameter.string_value());
  const std::string_view pattern = trim(written);
  const xml::Node* parent = &parameter;
  while (parent != nullptr && !parent->is_in(ns::tei)) parent = parent->parent;
  if (parent == nullptr || parameter.trimmed_attribute("name") != "pattern" || pattern.empty())
    return written;

  std::string_view meant = written;
  const std::string_view before = written.substr(0, written.find(pattern));
  const std::string_view after = written.substr(before.size() + pattern.size());
  if (contains(before, '\n')) meant.remove_prefix(before.size());
  if (contains(after, '\n')) meant.remove_suffix(after.size());
  if (meant != written) {
    context.diagnostics.add({Code::read_as, parameter.location(),
                             "this pattern is read without the line breaks around it",
                             "put it on one line with its tags"});
  }
  return meant;
}

/// A standalone schema is held to the letter of the specification. What an ODD embeds or imports is
/// read leniently, and may be mixed with Pure ODD.
enum class Dialect { in_odd, standalone };

class Reader {
 public:
  Reader(const ReadContext& context, Dialect dialect) : context_(context), dialect_(dialect) {}

  std::vector<Define> take_defines() { return std::move(defines_); }

  std::optional<Pattern> pattern(const xml::Node& node, const Scope& outer) {
    if (!node.is_in(ns::rng)) return is_standalone() ? std::nullopt : read_pure(context_, node);
    Pattern result = bare_pattern(node, outer.inside(node));
    if (const xml::Node* text = node.child(ns::annotations, "documentation")) {
      result.documentation = context_.save(normalize_space(text->string_value()));
    }
    return result;
  }

  void components(const xml::Node& container, const Scope& outer) {
    for (const xml::Node& node : container.elements()) {
      if (!node.is_in(ns::rng)) continue;
      const Scope scope = outer.inside(node);
      const std::string_view tag = node.local();
      if (tag == "div" || tag == "grammar") {
        components(node, scope);
      } else if (tag == "include") {
        include(node, scope);
      } else if (tag == "define" || tag == "start") {
        define(node, scope);
      } else {
        unexpected(node, "define start div include");
      }
    }
  }

  const xml::Node& root_of(const std::string& uri, SourceLocation at) {
    const xml::Node& root =
        *context_.documents.open(uri, at, xml::FileKind::grammar).elements().begin();
    if (is_standalone() && root.is_in(ns::rng)) check_syntax(root, context_.diagnostics);
    if (root.is_in(ns::rng)) return root;
    throw DiagnosticError(at, Code::bad_grammar,
                          fmt::format("'{}' is not a RELAX NG grammar", root.source->name),
                          fmt::format("its root is <{}>", root.name->qualified));
  }

 private:
  bool is_standalone() const { return dialect_ == Dialect::standalone; }

  Pattern bare_pattern(const xml::Node& node, const Scope& scope) {
    const std::string_view tag = node.local();
    if (tag == "ref") return make_ref(name_in(scope.prefix, node), &node);
    if (tag == "parentRef") return make_ref(name_in(scope.outer_prefix, node), &node);
    if (tag == "group") return body(node, scope);
    if (tag == "choice") return body(node, scope, Connector::alternate);
    if (tag == "interleave") return body(node, scope, Connector::interleave);
    if (tag == "optional") return repeat(body(node, scope), optionally);
    if (tag == "zeroOrMore") return repeat(body(node, scope), zero_or_more);
    if (tag == "oneOrMore") return repeat(body(node, scope), one_or_more);
    if (tag == "list") return wrap(term::List{}, body(node, scope), &node);
    if (tag == "mixed") {
      return group(Connector::interleave, patterns(Pattern{term::Text{}}, body(node, scope)),
                   &node);
    }
    if (tag == "element" || tag == "attribute") return named(node, scope);
    if (tag == "data") return data(node, scope);
    if (tag == "value") return value(node, scope);
    if (tag == "text") return {.term = term::Text{}, .origin = &node};
    if (tag == "notAllowed") return {.term = term::NotAllowed{}, .origin = &node};
    if (tag == "externalRef") return external(node, scope);
    if (tag == "grammar") return nested_grammar(node, scope);
    if (tag != "empty") unexpected(node, pattern_tags);
    return {.term = term::Empty{}, .origin = &node};
  }

  std::vector<Pattern> members(const xml::Node& node, const Scope& scope,
                               const xml::Node* skip = nullptr) {
    std::vector<Pattern> result;
    for (const xml::Node& child : node.elements()) {
      if (&child == skip) continue;
      if (auto member = pattern(child, scope)) result.push_back(std::move(*member));
    }
    return result;
  }

  Pattern body(const xml::Node& node, const Scope& scope,
               Connector connector = Connector::sequence) {
    return group(connector, members(node, scope), &node);
  }

  Pattern named(const xml::Node& node, const Scope& scope) {
    const bool is_element = node.local() == "element";
    const xml::Node* name_class = nullptr;
    for (const xml::Node& child : node.elements()) {
      if (name_class == nullptr && !node.attribute("name") && child.is_in(ns::rng))
        name_class = &child;
    }
    NameClass names =
        name_class != nullptr
            ? read_name_class(context_, *name_class, scope.ns)
            : read_qualified_name(context_, node, node.trimmed_attribute("name"),
                                  is_element ? scope.ns : node.attribute("ns").value_or(""));
    auto content = members(node, scope, name_class);
    if (!is_element && content.empty()) content.push_back({term::Text{}});
    Pattern child = group(Connector::sequence, std::move(content), &node);
    if (is_element) return wrap(term::Element{std::move(names)}, std::move(child), &node);
    return wrap(term::Attribute{std::move(names), default_value(node)}, std::move(child), &node);
  }

  Pattern data(const xml::Node& node, const Scope& scope) {
    context_.required(node, "type");
    term::Data data{scope.library, type_in(node)};
    std::vector<Pattern> exception;
    for (const xml::Node& child : node.elements()) {
      if (child.is(ns::rng, "param")) {
        data.facets.push_back(
            {context_.required(child, "name"), parameter_value(context_, child), &child});
      } else if (child.is(ns::rng, "except") && exception.empty()) {
        exception.push_back(body(child, scope.inside(child), Connector::alternate));
      } else if (child.is_in(ns::rng)) {
        unexpected(child, "param except");
      }
    }
    return {std::move(data), std::move(exception), {}, &node};
  }

  Pattern value(const xml::Node& node, const Scope& scope) {
    const std::string_view type = type_in(node);
    return {.term = term::Value{context_.save(node.string_value()),
                                type.empty() ? "" : scope.library, type, scope.ns.value_or("")},
            .origin = &node};
  }

  /// Runs `read` on the root of the file that `node` links to.
  template <class Read>
  void follow_link(const xml::Node& node, const Read& read) {
    const SourceLocation at = node.value_location("href");
    try {
      const std::string uri =
          context_.documents.uri_of(node, "href", context_.required(node, "href"));
      const auto guard = files_.enter(uri, at);
      const xml::Node& root = root_of(uri, at);
      context_.documents.arena().expansion().add(0, root.source->bytes.size(), at);
      read(root);
    } catch (const DiagnosticError& error) {
      if (error.code() == Code::limit) throw;
      context_.diagnostics.report(error, at);
    }
  }

  /// The namespace carries over into another file, and the datatype library does not.
  Scope in_file(Scope scope, const xml::Node& root) const {
    if (is_standalone()) scope.library = "";
    return scope.inside(root);
  }

  Pattern external(const xml::Node& node, const Scope& scope) {
    Pattern result{.origin = &node};
    follow_link(node,
                [&](const xml::Node& root) { result = bare_pattern(root, in_file(scope, root)); });
    return result;
  }

  Pattern nested_grammar(const xml::Node& node, Scope scope) {
    scope.outer_prefix = scope.prefix;
    ++nested_grammars_;
    if (is_standalone()) {
      scope.prefix =
          context_.save(nested_grammars_ == 1 ? "" : fmt::format("'{}", nested_grammars_));
    } else {
      scope.prefix = context_.save(fmt::format("{}grammar{}.", scope.prefix, nested_grammars_));
    }
    scope.is_nested = true;
    components(node, scope);
    return make_ref(start_name(scope), &node);
  }

  void include(const xml::Node& node, const Scope& scope) {
    const auto first = std::ssize(defines_);
    follow_link(node, [&](const xml::Node& root) {
      if (root.local() != "grammar")
        throw DiagnosticError(Code::bad_grammar,
                              fmt::format("'{}' is not a <grammar>", root.source->name),
                              "refer to a single pattern with <externalRef>");
      components(root, in_file(scope, root));
    });
    const auto last = std::ssize(defines_);
    components(node, scope);
    std::set<std::string_view> overridden;
    for (const auto& own : std::span(defines_.begin() + last, defines_.end())) {
      const auto has_same_name = [&](const Define& old) { return old.name == own.name; };
      if (is_standalone() &&
          std::none_of(defines_.begin() + first, defines_.begin() + last, has_same_name))
        context_.diagnostics.add({Code::bad_grammar, own.origin->location(),
                                  "the included grammar has nothing that this could override"});
      overridden.insert(own.name);
    }
    const auto included_end = defines_.begin() + last;
    defines_.erase(std::remove_if(defines_.begin() + first, included_end,
                                  [&](const auto& old) { return overridden.contains(old.name); }),
                   included_end);
  }

  void define(const xml::Node& node, const Scope& scope) {
    const bool is_start = node.local() == "start";
    Define result{is_start ? start_name(scope) : name_in(scope.prefix, node),
                  context_.keyword(node, "combine", combinations), body(node, scope), &node};
    if (is_start || is_standalone() ||
        context_.check_name(result.name, node.value_location("name"))) {
      defines_.push_back(std::move(result));
    }
  }

  std::string_view start_name(const Scope& scope) const {
    if (is_standalone()) return context_.save(fmt::format("(start){}", scope.prefix));
    return scope.is_nested ? context_.save(fmt::format("{}-start", scope.prefix)) : "";
  }

  std::string_view name_in(std::string_view prefix, const xml::Node& node) const {
    const std::string_view name = context_.required(node, "name");
    if (prefix.empty()) return name;
    return context_.save(is_standalone() ? std::string(name).append(prefix)
                                         : std::string(prefix).append(name));
  }

  void unexpected(const xml::Node& node, std::string_view expected) const {
    context_.diagnostics.add(
        {Code::bad_grammar, node.location(),
         fmt::format("RELAX NG allows no <{}> here", node.local()),
         did_you_mean(node.local(), split_whitespace(expected),
                      "it allows " + quoted_list(split_whitespace(expected), "or"))});
  }

  const ReadContext& context_;
  Dialect dialect_;
  std::vector<Define> defines_;
  ExpansionStack files_{"grammars"};
  unsigned nested_grammars_ = 0;
};

}  // namespace

std::optional<Pattern> read_embedded(const ReadContext& context, const xml::Node& node) {
  Reader reader(context, Dialect::in_odd);
  auto pattern = reader.pattern(node, {});
  if (reader.take_defines().empty()) return pattern;
  context.diagnostics.add(
      {Code::bad_grammar, node.location(), "a content model cannot hold a grammar",
       "bring it in with <moduleRef url=\"...\"/>, and refer to its patterns by name"});
  return std::nullopt;
}

std::vector<Define> read_external_grammar(const ReadContext& context, const std::string& uri,
                                          std::string_view prefix, SourceLocation at) {
  Reader reader(context, Dialect::in_odd);
  const xml::Node& root = reader.root_of(uri, at);
  if (root.local() != "grammar") {
    throw DiagnosticError(
        at, Code::bad_grammar, fmt::format("'{}' defines no named patterns", root.source->name),
        "a module must be an rng:grammar; use rng:externalRef for a single pattern");
  }
  reader.components(root, Scope{.prefix = prefix}.inside(root));
  auto defines = reader.take_defines();
  std::erase_if(defines, [](const auto& define) { return define.name.empty(); });
  return defines;
}

std::pair<Pattern, std::vector<Define>> read_schema(const ReadContext& context,
                                                    const xml::Node& root) {
  check_syntax(root, context.diagnostics);
  if (context.diagnostics.error_count() > 0) return {};
  Reader reader(context, Dialect::standalone);
  auto start = reader.pattern(root, {.ns = "", .library = "", .prefix = "'"});
  return {std::move(start).value_or(Pattern{}), reader.take_defines()};
}

std::string_view unmangled_name(std::string_view name) { return name.substr(0, name.find('\'')); }

std::vector<Define> read_defines(const ReadContext& context, const xml::Node& content) {
  Reader reader(context, Dialect::in_odd);
  reader.components(content, {});
  return reader.take_defines();
}

}  // namespace oddsmith::read
