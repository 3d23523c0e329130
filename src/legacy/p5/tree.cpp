#include "legacy/p5/tree.hpp"

#include <fmt/core.h>

#include "core/xml/escape.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/node.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::p5 {
namespace {

class DocumentWriter {
 public:
  DocumentWriter(const Node& document, const std::string& project_namespace) {
    const auto declare = [&](const std::string& uri) {
      if (uri.empty() || prefixes_.contains(uri)) return;
      const std::string other = fmt::format("ns{}", prefixes_.size() + 1);
      prefixes_[uri] = uri == project_namespace ? std::string(project_prefix) : other;
    };
    for_each_element(document, [&](const Node& element) {
      declare(element.ns);
      for (const Attribute& each : element.attributes) {
        if (!each.is_implied) declare(each.ns);
      }
    });
  }

  std::string write_all(const Node& document) && {
    for (const Node& child : document.children) {
      if (child.kind == Node::Kind::text) continue;
      write(child, true);
      out_ += '\n';
    }
    return std::move(out_);
  }

 private:
  void write_name(const std::string& uri, const std::string& local) {
    if (!uri.empty()) out_.append(prefixes_.at(uri)).append(":");
    out_ += local;
  }

  void write_value(std::string_view value) {
    out_ += "=\"";
    xml::escape_value(out_, value);
    out_ += '"';
  }

  void write_element(const Node& element, bool is_root) {
    out_ += '<';
    write_name(element.ns, element.name);
    if (is_root) {
      out_ += " xmlns";
      write_value(ns::tei);
      for (const auto& [uri, prefix] : prefixes_) {
        out_.append(" xmlns:").append(prefix);
        write_value(uri);
      }
    }
    for (const Attribute& each : element.attributes) {
      if (each.is_implied) continue;
      out_ += ' ';
      write_name(each.ns, each.name);
      write_value(each.value);
    }
    if (element.children.empty()) {
      out_ += "/>";
      return;
    }
    out_ += '>';
    for (const Node& child : element.children) write(child, false);
    out_ += "</";
    write_name(element.ns, element.name);
    out_ += '>';
  }

  void write(const Node& node, bool is_root) {
    switch (node.kind) {
      case Node::Kind::text: xml::escape_text(out_, node.text); break;
      case Node::Kind::comment: out_ += dtd::as_comment(node.text); break;
      case Node::Kind::instruction:
        out_ += fmt::format("<?{}{}{}?>", node.name, node.text.empty() ? "" : " ", node.text);
        break;
      default: write_element(node, is_root);
    }
  }

  std::string out_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  std::map<std::string, std::string> prefixes_;
};

}  // namespace

bool Attribute::is_default() const {
  using Default = dtd::AttributeDef::Default;
  return declared != nullptr &&
         (declared->default_kind == Default::value || declared->default_kind == Default::fixed) &&
         declared->default_value == value;
}

bool Node::has_content() const {
  return std::any_of(children.begin(), children.end(), std::mem_fn(&Node::is_content));
}

bool Node::is_plain_text() const {
  return attributes.empty() && children.size() == 1 && children.front().kind == Kind::text &&
         has_content();
}

Attribute* Node::find(std::string_view attribute) {
  for (Attribute& each : attributes) {
    if (each.name == attribute && each.ns.empty()) return &each;
  }
  return nullptr;
}

std::string_view Node::value_of(std::string_view attribute) const {
  for (const Attribute& each : attributes) {
    if (each.name == attribute && each.ns.empty()) return trim(each.value);
  }
  return {};
}

std::optional<Attribute> Node::take(std::string_view attribute) {
  Attribute* found = find(attribute);
  if (found == nullptr) return std::nullopt;
  Attribute taken = std::move(*found);
  attributes.erase(attributes.begin() + (found - attributes.data()));
  return taken;
}

Node* Node::child(std::string_view names) {
  for (Node& each : children) {
    if (each.is(names)) return &each;
  }
  return nullptr;
}

std::string Node::string_value() const {
  std::string value = kind == Kind::text ? text : "";
  for (const Node& each : children) value += each.string_value();
  return value;
}

Node make_element(std::string name, SourceLocation at, std::vector<Attribute> attributes) {
  return {.name = std::move(name), .at = at, .attributes = std::move(attributes)};
}

Node make_text(std::string text, Origin origin) {
  return {.kind = Node::Kind::text, .text = std::move(text), .origin = origin};
}

Node element_from(std::string name, const Attribute& attribute, SourceLocation at) {
  Node element = make_element(std::move(name), at);
  element.children.push_back(make_text(attribute.value, attribute.origin));
  return element;
}

std::string to_ncname(std::string_view text) {
  text = trim(text);
  if (xml::is_ncname(text)) return std::string(text);
  std::string name;
  while (!text.empty()) {
    std::string probe = "_";
    append_utf8(probe, pop_code_point(text));
    if (xml::is_ncname(probe)) {
      name += probe.substr(1);
    } else if (!name.ends_with('_')) {
      name += '_';
    }
  }
  return xml::is_ncname(name) ? name : '_' + name;
}

std::string as_xml(const Node& document, const std::string& project_namespace) {
  return DocumentWriter(document, project_namespace).write_all(document);
}

}  // namespace oddsmith::p5
