#include "schema/xpath/evaluation/node_builder.hpp"

#include <algorithm>

#include "core/limits/limits.hpp"
#include "schema/xpath/values/function_item.hpp"

namespace oddsmith::xpath {
namespace {

/// Collects an element or a document, with all that is in it.
class ContentBuilder {
 public:
  ContentBuilder(XdmNode root, xml::Arena& arena) : nodes_{root}, arena_(arena) {}

  void add(const Sequence& content) {
    for (const Item& each : content) {
      if (each.type() == Type::array) {
        for (const Sequence& member : each.array().members()) add(member);
      } else if (each.node() != nullptr) {
        follows_value_ = false;
        add_node(*each.node());
      } else {
        text_.append(std::exchange(follows_value_, true) ? " " : "").append(string_of(each));
      }
      check_string_length(text_);
    }
  }

  std::vector<XdmNode> finish() && {
    end_text();
    nodes_.front().span = static_cast<std::uint32_t>(nodes_.size());
    return std::move(nodes_);
  }

 private:
  void add_node(const XdmNode& node) {
    if (node.kind == XdmNode::Kind::text) {
      text_ += node.text;
    } else if (node.kind == XdmNode::Kind::attribute) {
      add_attribute(node);
    } else if (node.kind == XdmNode::Kind::document) {
      for (const XdmNode* each = node.first_child(); each < node.end(); each = each->end())
        add_node(*each);
    } else if (node.kind != XdmNode::Kind::namespace_node) {
      end_text();
      append({&node, node.span});
    }
  }

  /// A later attribute takes the place of an earlier one of its name.
  void add_attribute(const XdmNode& attribute) {
    if (nodes_.front().kind != XdmNode::Kind::element || !text_.empty() ||
        nodes_.size() > nodes_.front().attached_count + 1U)
      throw Error("an attribute can stand only at the start of an element");
    const auto same = std::find_if(nodes_.begin() + 1, nodes_.end(), [&](const XdmNode& each) {
      return each.name->local == attribute.name->local && each.name->ns == attribute.name->ns;
    });
    if (same != nodes_.end()) {
      same->text = attribute.text;
      return;
    }
    append({&attribute, 1});
    nodes_.front().attached_count = checked_attached_count(nodes_.size() - 1);
  }

  void end_text() {
    if (text_.empty()) return;
    const XdmNode text{.kind = XdmNode::Kind::text, .text = arena_.save(text_)};
    append({&text, 1});
    text_.clear();
  }

  void append(std::span<const XdmNode> subtree) {
    const std::size_t start = nodes_.size();
    if (start > limits::constructed_nodes) throw Error("a tree that is built is too large");
    nodes_.insert(nodes_.end(), subtree.begin(), subtree.end());
    nodes_[start].up = static_cast<std::uint32_t>(start);
  }

  std::vector<XdmNode> nodes_;
  xml::Arena& arena_;
  std::string text_;
  bool follows_value_ = false;
};

}  // namespace

const XdmNode& build_node(XdmNode::Kind kind, const std::optional<QName>& name,
                          const Sequence& content, Documents& documents) {
  xml::Arena& arena = documents.arena();
  XdmNode root{.kind = kind};
  if (name) root.name = arena.make_name(name->ns, name->prefix, name->local);
  if (kind > XdmNode::Kind::element) {
    root.text = arena.save(join_values(content, ""));
    return documents.keep({&root, 1});
  }
  if (name && !name->ns.empty())
    root.bindings = arena.make(xml::NamespaceBinding{root.name->prefix(), root.name->ns, nullptr});
  ContentBuilder builder(root, arena);
  builder.add(content);
  return documents.keep(std::move(builder).finish());
}

}  // namespace oddsmith::xpath
