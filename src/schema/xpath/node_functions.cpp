#include <fmt/core.h>
#include <libxml/parser.h>
#include <libxml/uri.h>

#include "core/base/path.hpp"
#include "core/base/uri.hpp"
#include "core/xml/libxml.hpp"
#include "core/xml/xinclude.hpp"
#include "schema/xpath/functions.hpp"

// These are the functions on nodes, their names, and the documents that they are in.
namespace oddsmith::xpath {
namespace {

const XdmNode& require_node_argument(Call& call, std::size_t index) {
  if (call.node(index) == nullptr) throw Error(fmt::format("{}() needs a node", call.name()));
  return *call.node(index);
}

Sequence name_part(Call& call) {
  const XdmNode* node = call.node(0);
  const xml::Name name = node == nullptr || node->name == nullptr ? xml::Name{} : *node->name;
  if (call.name() == "namespace-uri") return string_result(std::string(name.ns), Type::any_uri);
  if (call.name() == "node-name")
    return name.local.empty() ? Sequence()
                              : singleton(qname_item(QName::parse(name.qualified, name.ns)));
  return string_result(std::string(call.name() == "name" ? name.qualified : name.local));
}

Sequence qname_part(Call& call) {
  const auto item = call.atom(0, Type::qname);
  if (!item) return {};
  const QName& name = item->qname();
  if (call.name() == "namespace-uri-from-QName") return string_result(name.ns, Type::any_uri);
  if (call.name() == "local-name-from-QName") return string_result(name.local);
  return name.prefix.empty() ? Sequence() : string_result(name.prefix);
}

Sequence qname(const std::string& written, std::string_view uri) {
  const auto colon = written.find(':');
  if (!xml::is_ncname(written.substr(colon + 1)) || (colon != std::string::npos && uri.empty()))
    throw Error(fmt::format("'{}' is no name in a known namespace", written));
  return singleton(qname_item(QName::parse(written, uri)));
}

Sequence resolve_qname(Call& call) {
  const std::string written = call.text(0);
  if (call.item(0) == nullptr) return {};
  const std::string prefix = QName::parse(written, "").prefix;
  return qname(written, namespaces_at(require_node_argument(call, 1))[prefix]);
}

Sequence namespace_for_prefix(Call& call) {
  const std::string prefix = call.text(0);
  const std::string_view uri = namespaces_at(require_node_argument(call, 1))[prefix];
  return uri.empty() ? Sequence() : string_result(std::string(uri), Type::any_uri);
}

Sequence prefixes(Call& call) {
  Sequence all;
  for (const auto& each : namespaces_at(require_node_argument(call, 0)))
    all.push_back(text_item(std::string(each.first)));
  return all;
}

Sequence has_language(Call& call) {
  for (const XdmNode* node = &require_node_argument(call, 1); node != nullptr;
       node = node->parent()) {
    if (const XdmNode* given = node->attribute("xml:lang"))
      return boolean_result(
          (ascii_lower(given->text) + '-').starts_with(ascii_lower(call.text(0)) + '-'));
  }
  return boolean_result(false);
}

std::string to_absolute_uri(const Call& call, std::string_view uri) {
  if (!scheme_of(uri).empty()) return std::string(uri);
  const std::string path = call.evaluator.loader().absolute_uri(std::string(uri));
  const std::size_t drive = starts_with_drive(path) ? 2 : 0;
  // Java gives a drive as "file:/C:/", and a server as "file:////server/".
  const std::string start = drive > 0                ? '/' + path.substr(0, drive)
                            : path.starts_with("//") ? "//"
                                                     : "";
  return "file:" + start + replace_all(percent_encode(path.substr(drive)), "%2F", "/");
}

std::string resolve_against(const std::string& reference, const std::string& base) {
  const auto bytes = [](const std::string& text) {
    return reinterpret_cast<const xmlChar*>(text.c_str());
  };
  const std::unique_ptr<xmlChar, xmlFreeFunc> made(xmlBuildURI(bytes(reference), bytes(base)),
                                                   xmlFree);
  // The library refuses spaces and accents, which people do write.
  if (!made) return base.substr(0, base.rfind('/') + 1) + reference;
  const std::string uri = reinterpret_cast<const char*>(made.get());
  return uri.starts_with("file:////") ? uri : replace_all(uri, "file:///", "file:/");
}

/// What an include brings keeps the URI of its own file.
std::string compute_base_uri(const Call& call, const XdmNode& node) {
  std::vector<const XdmNode*> bases;
  for (const XdmNode* each = &node; each != nullptr && each->at.text == node.at.text;
       each = each->parent()) {
    if (const XdmNode* given = each->attribute("xml:base")) bases.insert(bases.begin(), given);
  }
  std::string base = to_absolute_uri(call, node.up == 0 ? node.text : node.at.text->uri);
  for (const XdmNode* each : bases) base = resolve_against(std::string(each->text), base);
  return base;
}

std::string static_base(const Call& call) {
  return to_absolute_uri(call, call.expression.base_uri);
}

std::string resolve_location(const std::string& reference, const std::string& base) {
  const std::string uri =
      resolve_uri("", resolve_against(reference.substr(0, reference.find('#')), base));
  return scheme_of(uri).empty() ? Path(uri).normalized().string() : uri;
}

/// A reference in a node is relative to that node's document.
Sequence documents(Call& call) {
  Sequence all;
  for (const Item& each : call.arguments[0]) {
    const XdmNode* parent = call.name() == "doc" ? nullptr : each.node();
    if (call.has(1)) parent = &require_node_argument(call, 1);
    const std::string reference = string_of(each);
    const XdmNode& root = call.evaluator.document(resolve_location(
        reference, parent == nullptr ? static_base(call) : compute_base_uri(call, *parent)));
    if (const auto hash = reference.find('#'); hash == std::string::npos || call.name() == "doc") {
      all.push_back(node_item(root));
    } else {
      const auto& ids = call.evaluator.index("", root);
      if (const auto found = ids.find(reference.substr(hash + 1)); found != ids.end())
        all.push_back(node_item(*found->second));
    }
  }
  return sort_in_document_order(std::move(all));
}

Sequence unparsed_text(Call& call) {
  if (call.item(0) == nullptr) return {};
  try {
    const std::string uri = resolve_location(call.text(0), static_base(call));
    return string_result(xml::load_text(call.evaluator.loader(), uri, call.text(1)).bytes);
  } catch (const DiagnosticError& error) {
    if (xml::is_refusal(error)) throw;
    throw Error(error.what());
  }
}

Sequence is_available(Call& call) {
  try {
    if (call.item(0) == nullptr) return boolean_result(false);
    if (call.name() == "doc-available") {
      call.evaluator.document(resolve_location(call.text(0), static_base(call)));
    } else {
      unparsed_text(call);
    }
    return boolean_result(true);
  } catch (const Error&) {
    return boolean_result(false);
  }
}

Sequence look_up(Call& call) {
  const bool is_key = call.name() == "key";
  const XdmNode& top = require_node_argument(call, is_key ? 2 : 1);
  const auto& index = call.evaluator.index(is_key ? call.text(0) : "", top.root());
  const bool is_scoped = is_key && !call.expression.arguments[2].is<expr::ContextItem>();
  Sequence found;
  for (const Item& item : call.arguments[is_key ? 1 : 0]) {
    const std::string text = string_of(item);
    for (const auto value : is_key ? StringViews{text} : split_whitespace(text)) {
      for (auto [each, end] = index.equal_range(std::string(value)); each != end; ++each) {
        if (!is_scoped || (each->second >= &top && each->second < top.end()))
          found.push_back(node_item(*each->second));
      }
    }
  }
  return sort_in_document_order(std::move(found));
}

Sequence generate_id(Call& call) {
  const XdmNode* node = call.node(0);
  return string_result(node == nullptr
                           ? ""
                           : fmt::format("d{}n{}", call.evaluator.number_of_document(node->root()),
                                         node - &node->root()));
}

constexpr auto node_table = std::to_array<Function>({
    {"name", 0, 1, name_part, true},
    {"local-name", 0, 1, name_part, true},
    {"namespace-uri", 0, 1, name_part, true},
    {"node-name", 0, 1, name_part, true},
    {"root", 0, 1,
     [](Call& call) {
       return call.node(0) == nullptr ? Sequence() : singleton(node_item(call.node(0)->root()));
     },
     true},
    {"has-children", 0, 1,
     [](Call& call) {
       return boolean_result(call.node(0) != nullptr &&
                             call.node(0)->first_child() < call.node(0)->end());
     },
     true},
    {"nilled", 0, 1,
     [](Call& call) {
       return call.node(0) != nullptr && call.node(0)->kind == XdmNode::Kind::element
                  ? boolean_result(false)
                  : Sequence();
     },
     true},
    {"lang", 1, 2, has_language, true},
    {"id", 1, 2, look_up, true},
    {"element-with-id", 1, 2, look_up, true},
    {"key", 2, 3, look_up, true},
    {"current", 0, 0, [](Call& call) { return singleton(node_item(call.evaluator.current())); }},
    {"generate-id", 0, 1, generate_id, true},
    {"QName", 2, 2, [](Call& call) { return qname(call.text(1), call.text(0)); }},
    {"resolve-QName", 2, 2, resolve_qname},
    {"prefix-from-QName", 1, 1, qname_part},
    {"local-name-from-QName", 1, 1, qname_part},
    {"namespace-uri-from-QName", 1, 1, qname_part},
    {"namespace-uri-for-prefix", 2, 2, namespace_for_prefix},
    {"in-scope-prefixes", 1, 1, prefixes},
    {"base-uri", 0, 1,
     [](Call& call) {
       return call.node(0) == nullptr || call.node(0)->kind == XdmNode::Kind::namespace_node
                  ? Sequence()
                  : string_result(compute_base_uri(call, *call.node(0)), Type::any_uri);
     },
     true},
    {"document-uri", 0, 1,
     [](Call& call) {
       return call.node(0) == nullptr || call.node(0)->up != 0
                  ? Sequence()
                  : string_result(compute_base_uri(call, *call.node(0)), Type::any_uri);
     },
     true},
    {"static-base-uri", 0, 0,
     [](Call& call) { return string_result(static_base(call), Type::any_uri); }},
    {"resolve-uri", 1, 2,
     [](Call& call) {
       return call.item(0) == nullptr
                  ? Sequence()
                  : string_result(resolve_against(call.text(0),
                                                  call.has(1) ? call.text(1) : static_base(call)),
                                  Type::any_uri);
     }},
    {"doc", 1, 1, documents},
    {"document", 1, 2, documents},
    {"doc-available", 1, 1, is_available},
    {"unparsed-text", 1, 2, unparsed_text},
    {"unparsed-text-available", 1, 2, is_available},
});

}  // namespace

std::span<const Function> node_functions() { return node_table; }

}  // namespace oddsmith::xpath
