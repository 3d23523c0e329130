#include "output/manual/constraints.hpp"

#include "output/manual/descriptions.hpp"
#include "output/manual/direction.hpp"
#include "output/manual/listing.hpp"

namespace oddsmith::manual {
namespace {

/// Returns the name of the element that a test is about, or "" if its rule matches several.
std::string_view element_tested_by(const xml::Node& test, const ManualContext& context,
                                   const ProseContext& scope) {
  std::string_view name = test.parent->trimmed_attribute("context");
  if (name.empty()) {
    const Entry* subject = context.spec_index.of(scope.subject);
    return subject != nullptr && subject->kind() == SpecKind::element ? subject->name : "";
  }
  if (contains(name, '|') || (contains(name, '[') && !name.ends_with(']'))) return {};
  name = name.substr(0, name.find('['));
  name.remove_prefix(name.rfind('/') + 1);
  return xml::is_name(name) ? name.substr(name.find(':') + 1) : "";
}

/// Dots stand for what only a document can fill in.
void append_message(const xml::Node& parent, std::string_view element, std::string& out) {
  for (const xml::Node& node : parent.children()) {
    if (node.kind == xml::Node::Kind::text) out += node.text;
    if (!node.is_element()) continue;
    const bool is_name = node.local() == "name" && !node.attribute("path");
    if (is_name && !element.empty()) {
      out += element;
    } else if (is_one_of("name value-of", node.local())) {
      out += "…";
    } else {
      append_message(node, element, out);
    }
  }
}

ManualNodes messages_of(ManualContext& context, const xml::Node& body, const ProseContext& scope) {
  std::vector<std::string> messages;
  xml::walk(body, [&](const xml::Node& node) {
    if (!is_one_of("assert report", node.local())) return true;
    std::string text;
    append_message(node, element_tested_by(node, context, scope), text);
    text = normalize_space(text);
    if (!text.empty() && text != "…" && !contains(messages, text))
      messages.push_back(std::move(text));
    return false;
  });
  const NodeBuilder& build = context.build;
  ManualNodes items;
  for (const std::string& message : messages) {
    if (has_right_to_left_letters(message)) context.has_right_to_left_text = true;
    if (messages.size() == 1) return {build.paragraph({build.text(message)})};
    items.push_back(build.block_container(Kind::item, {build.text(message)}));
  }
  return build.unless_empty(Kind::bullet_list, items);
}

ManualNodes definition_of(ManualContext& context, const Constraint& constraint,
                          const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes blocks = build.blocks(summary_of(context, constraint, scope));
  append(blocks, deprecation_of(context, constraint, scope));
  const std::string code = constraint.body == nullptr ? "" : markup_in(*constraint.body);
  if (code.empty()) return blocks;
  append(blocks, messages_of(context, *constraint.body, scope));
  blocks.push_back(folded_code(code, build));
  return blocks;
}

}  // namespace

ManualNodes constraints_of(ManualContext& context, const std::vector<Constraint>& constraints,
                           const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes glossary;
  for (const auto& constraint : constraints) {
    if (constraint.mode != Mode::remove)
      build.add_field(glossary, {build.leaf(Kind::name, constraint.ident)},
                      definition_of(context, constraint, scope));
  }
  return build.unless_empty(Kind::glossary, glossary);
}

}  // namespace oddsmith::manual
