#include <fmt/core.h>

#include <algorithm>

#include "core/base/uri.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/xinclude.hpp"
#include "schema/xpath/evaluation/node_builder.hpp"
#include "schema/xpath/functions/addresses.hpp"
#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/functions/collections.hpp"
#include "schema/xpath/functions/key_functions.hpp"

// These are the functions on addresses, and those that read other files.
namespace oddsmith::xpath {
namespace {

xml::ResourceLoader& loader_of(const Call& call) { return call.evaluator.documents().loader(); }

std::string static_base(const Call& call) {
  return to_absolute_uri(call.expression.environment->base_uri, loader_of(call));
}

/// Tells whether a value is joined from strings that stand in the schema, so that no document has
/// any say in it.
bool is_spelled_out(const Expression& expression, const Evaluator& evaluator, std::size_t depth) {
  if (const auto* literal = expression.as<expr::Literal>()) return literal->is_spelled_out;
  if (const auto* variable = expression.as<expr::VariableRef>()) {
    const Expression* definition = evaluator.definition_of(variable->slot);
    return definition != nullptr && depth < limits::include_depth &&
           is_spelled_out(*definition, evaluator, depth + 1);
  }
  const std::vector<Child> children = children_of(expression);
  return (expression.is<expr::Memo, expr::Convert, expr::Cast, expr::Comma>() ||
          as_call_of(expression, "concat") != nullptr) &&
         std::all_of(children.begin(), children.end(), [&](const Child& each) {
           return is_spelled_out(*each.operand, evaluator, depth);
         });
}

/// Returns where the first argument leads. If that is an address which the schema spells out, it is
/// fetched as a source is.
std::string locate(const Call& call, const std::string& reference, const std::string& base) {
  std::string location = resolve_location(reference, base);
  if (is_remote(location) && (call.name() != "document" || !call.has(1)) &&
      is_spelled_out(*call.expression.arguments.front(), call.evaluator, 0))
    call.evaluator.documents().download(location);
  return location;
}

Sequence read_document(Call& call) {
  if (!call.atom(0)) return {};
  return node_result(
      &call.evaluator.documents().open(locate(call, call.text(0), static_base(call))));
}

/// A reference in a node is relative to that node's document.
Sequence read_documents(Call& call) {
  SequenceBuilder all;
  for (const Item& each : call.arguments[0]) {
    const XdmNode* parent = call.has(1) ? &call.required_node(1) : each.node();
    const std::string base = parent == nullptr ? "" : base_uri_of(*parent, loader_of(call));
    const std::string reference = string_of(each);
    const XdmNode& root = call.evaluator.documents().open(
        locate(call, reference, base.empty() ? static_base(call) : base));
    const auto hash = reference.find('#');
    all.append(hash == std::string::npos
                   ? node_result(&root)
                   : find_by_id(call.evaluator, root, reference.substr(hash + 1)));
  }
  return sort_in_document_order(std::move(all).finish());
}

Sequence read_text(Call& call) try {
  if (!call.atom(0)) return {};
  const std::string location = locate(call, call.text(0), static_base(call));
  std::string text = xml::load_text(loader_of(call), location, call.required_text(1)).bytes;
  call.evaluator.count_steps(Sequence::min_long_size * 4 + text.size() / Sequence::min_long_size);
  return string_result(std::move(text));
} catch (const DiagnosticError& error) {
  rethrow_as_dynamic_error(error);
}

Sequence read_lines(Call& call) {
  const std::string text =
      replace_all(replace_all(join_values(read_text(call), ""), "\r\n", "\n"), "\r", "\n");
  Sequence lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.push_back(text_item(text.substr(start, end - start)));
    start = end + 1;
  }
  return lines;
}

template <Sequence (*read)(Call&)>
Sequence is_available(Call& call) {
  if (!call.atom(0, Type::string)) return boolean_result(false);
  try {
    read(call);
  } catch (const Error& error) {
    if (error.kind == Error::Kind::limit) throw;
    return boolean_result(false);
  }
  return boolean_result(true);
}

Collection collection_of(Call& call) try {
  if (!call.atom(0))
    throw Error(fmt::format("{}() has no default", call.name()), Error::Kind::other,
                "name a folder, as in collection('letters?select=*.xml')");
  Collection collection = list_collection(call.text(0), static_base(call), loader_of(call));
  call.evaluator.count_steps(Sequence::min_long_size * (4 + collection.paths.size()));
  return collection;
} catch (const DiagnosticError& error) {
  rethrow_as_dynamic_error(error);
}

Sequence read_collection(Call& call) {
  const Collection collection = collection_of(call);
  Sequence all;
  for (const std::string& path : collection.paths) {
    try {
      all.push_back(node_item(call.evaluator.documents().open_copy(path)));
    } catch (const Error&) {
      if (!collection.skips_faulty_files) throw;
    }
  }
  return all;
}

Sequence collection_uris(Call& call) {
  Sequence all;
  for (const std::string& path : collection_of(call).paths)
    all.push_back(text_item(to_absolute_uri(path, loader_of(call)), Type::any_uri));
  return all;
}

/// Offers one text, and nothing that it may name.
class TextLoader : public xml::ResourceLoader {
 public:
  static constexpr const char* name = "parse-xml()";

  explicit TextLoader(std::string text) : text_(std::move(text)) {}

  SourceText load(const xml::ResourceRequest& request) override {
    if (request.uri != name)
      throw DiagnosticError(Code::unreadable_file, "parse-xml() reads no other file");
    return {name, name, text_};
  }

 private:
  std::string text_;
};

Sequence parse_xml(Call& call) try {
  if (!call.atom(0)) return {};
  std::string text = call.text(0);
  // The text is characters already, whichever encoding it declares.
  if (text.starts_with("<?xml ") && text.find("?>") != std::string::npos)
    text.erase(0, text.find("?>") + 2);
  const bool is_fragment = call.name() == "parse-xml-fragment";
  TextLoader loader(is_fragment ? "<fragment>" + text + "</fragment>" : text);
  Documents& documents = call.evaluator.documents();
  TreeBuilder tree("", documents.arena(), NamespaceNodes::left_out);
  xml::StreamingParser(documents.arena(), loader).read(TextLoader::name, tree);
  const XdmNode& root = tree.finish();
  Sequence content;
  for_each_on(Axis::child, is_fragment ? *root.first_child() : root, [&](const XdmNode& child) {
    content.push_back(node_item(child));
    return true;
  });
  return node_result(&build_node(XdmNode::Kind::document, std::nullopt, content, documents));
} catch (const DiagnosticError& error) {
  rethrow_as_dynamic_error(error);
}

Sequence base_uri(Call& call) {
  const XdmNode* node = call.node(0);
  const bool has_none = node == nullptr || node->kind == XdmNode::Kind::namespace_node ||
                        node->origin == XdmNode::Origin::constructed ||
                        (call.name() == "document-uri" && node->up != 0);
  return has_none ? Sequence() : string_result(base_uri_of(*node, loader_of(call)), Type::any_uri);
}

Sequence resolve_reference(Call& call) {
  if (!call.atom(0)) return {};
  const std::string reference = call.text(0);
  const std::string base = call.has(1) ? call.required_text(1) : static_base(call);
  if (!scheme_of(reference).empty()) return string_result(reference, Type::any_uri);
  if (reference.starts_with(':') || scheme_of(base).empty() || contains(base, '#') ||
      !has_valid_percent_escapes(base))
    throw Error(fmt::format("'{}' cannot be resolved against '{}'", reference, base));
  return string_result(resolve_against(reference, base), Type::any_uri);
}

constexpr auto document_table = std::to_array<Function>({
    {"base-uri", 0, 1, base_uri, Trait::defaults_to_focus},
    {"document-uri", 0, 1, base_uri, Trait::defaults_to_focus},
    {"static-base-uri", 0, 0,
     [](Call& call) { return string_result(static_base(call), Type::any_uri); }},
    {"resolve-uri", 1, 2, resolve_reference},
    {"doc", 1, 1, read_document, Trait::never_gives_number},
    {"document", 1, 2, read_documents, Trait::never_gives_number},
    {"doc-available", 1, 1, is_available<read_document>, Trait::never_gives_number},
    {"collection", 0, 1, read_collection, Trait::never_gives_number},
    {"uri-collection", 0, 1, collection_uris},
    {"unparsed-text", 1, 2, read_text},
    {"unparsed-text-lines", 1, 2, read_lines},
    {"unparsed-text-available", 1, 2, is_available<read_text>, Trait::never_gives_number},
    {"parse-xml", 1, 1, parse_xml},
    {"parse-xml-fragment", 1, 1, parse_xml},
});

}  // namespace

std::span<const Function> document_functions() { return document_table; }

}  // namespace oddsmith::xpath
