#include "analysis/compare/witness.hpp"

#include <fmt/core.h>

#include <set>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/writer.hpp"
#include "schema/grammar/ids.hpp"

namespace oddsmith::compare {
namespace {

bool is_id(const Name& name, const SimplePattern& attribute) {
  return grammar::id_type(*attribute.first) == grammar::IdType::id || name == Name{"id", ns::xml};
}

bool is_id_reference(const SimplePattern& value) {
  const grammar::IdType type = grammar::id_type(value);
  return type == grammar::IdType::idref || type == grammar::IdType::idrefs;
}

bool names_entities(const SimplePattern* value) {
  bool found = false;
  grammar::for_each_leaf(value, [&](const SimplePattern& leaf) {
    found = found || (leaf.kind == Kind::list && names_entities(leaf.first)) ||
            (leaf.kind == Kind::data && leaf.leaf->as<term::Data>()->type.starts_with("ENTIT"));
  });
  return found;
}

template <class Visit>
void for_each_node(const WitnessNode& witness_node, const Visit& visit) {
  visit(witness_node);
  for (const WitnessNode* part : witness_node.parts) for_each_node(*part, visit);
}

class DocumentWriter {
 public:
  explicit DocumentWriter(TrimmedGrammar& trimmed_grammar) : trimmed_grammar_(trimmed_grammar) {}

  std::string write(const WitnessNode& root) && {
    for_each_node(root, [&](const WitnessNode& each) { collect_ids_and_entities(each); });
    element(root);
    std::string text = std::move(writer_).finish();
    if (entities_.empty()) return text;
    std::string doctype =
        fmt::format("\n<!DOCTYPE {} [\n<!NOTATION any SYSTEM 'any'>\n", root.name.local);
    for (const auto name : entities_)
      doctype += fmt::format("<!ENTITY {0} SYSTEM '{0}' NDATA any>\n", name);
    return text.insert(text.find('\n'), doctype + "]>");
  }

 private:
  void collect_ids_and_entities(const WitnessNode& witness_node) {
    if (witness_node.category == WitnessNode::Category::element || witness_node.leaf == nullptr)
      return;
    const bool is_attribute = witness_node.category == WitnessNode::Category::attribute;
    const SimplePattern* value = is_attribute ? witness_node.leaf->first : witness_node.leaf;
    for (const auto word : split_whitespace(witness_node.text)) {
      if (names_entities(value) && xml::is_ncname(word)) entities_.insert(word);
      if (is_id_reference(*value)) wanted_ids_.emplace(word);
    }
    if (is_attribute && is_id(witness_node.name, *witness_node.leaf))
      given_ids_.emplace(trim(witness_node.text));
  }

  void element(const WitnessNode& witness_node) {
    const bool is_xml = witness_node.name.ns == ns::xml;
    const auto scope =
        writer_.element(fmt::format("{}{}", is_xml ? "xml:" : "", witness_node.name.local));
    if (!is_xml) writer_.declare("", witness_node.name.ns);
    for (const WitnessNode* part : witness_node.parts) {
      if (part->category == WitnessNode::Category::attribute)
        attribute(part->name, value_of(*part));
    }
    offer_id(witness_node);
    for (const WitnessNode* part : witness_node.parts) {
      if (part->category == WitnessNode::Category::element) element(*part);
      if (part->category == WitnessNode::Category::text) writer_.text(part->text);
    }
  }

  void attribute(const Name& name, std::string_view value) {
    if (name.ns.empty()) {
      writer_.attribute(name.local, value);
      return;
    }
    const std::string prefix =
        name.ns == ns::xml
            ? "xml"
            : fmt::format("n{}",
                          prefixes_.try_emplace(name.ns, prefixes_.size() + 1).first->second);
    if (name.ns != ns::xml) writer_.declare(prefix, name.ns);
    writer_.attribute(fmt::format("{}:{}", prefix, name.local), value);
  }

  std::string value_of(const WitnessNode& attribute) {
    if (!is_id(attribute.name, *attribute.leaf) || written_ids_.insert(attribute.text).second)
      return attribute.text;
    const auto is_free = [&](const std::string& text) {
      return !given_ids_.contains(text) && !written_ids_.contains(text) &&
             trimmed_grammar_.values.allows(attribute.leaf->first, text);
    };
    // The type may fix the length, so the last character is counted up too.
    const std::string stem = attribute.text.substr(0, attribute.text.size() - 1);
    for (std::size_t n = 0; n <= written_ids_.size() + given_ids_.size(); ++n) {
      for (const std::string& text :
           {attribute.text + std::to_string(n + 2), stem + static_cast<char>('a' + n % 26),
            stem + static_cast<char>('0' + n % 10)}) {
        if (xml::is_ncname(text) && is_free(text)) return *written_ids_.insert(text).first;
      }
    }
    return attribute.text;
  }

  /// Gives the element an ID that a reference needs, if it may have one and has none.
  void offer_id(const WitnessNode& witness_node) {
    std::erase_if(wanted_ids_, [&](const std::string& id) { return given_ids_.contains(id); });
    if (wanted_ids_.empty()) return;
    for (const auto& independent :
         trimmed_grammar_.split_content(*witness_node.leaf->element).independent_attributes) {
      const auto is_it = [&](const WitnessNode* part) {
        return part->category == WitnessNode::Category::attribute && part->name == independent.name;
      };
      if (grammar::id_type(*independent.leaf->first) != grammar::IdType::id ||
          std::any_of(witness_node.parts.begin(), witness_node.parts.end(), is_it) ||
          !trimmed_grammar_.values.allows(independent.leaf->first, *wanted_ids_.begin()))
        continue;
      attribute(independent.name, *given_ids_.insert(*wanted_ids_.begin()).first);
      return;
    }
  }

  TrimmedGrammar& trimmed_grammar_;
  xml::Writer writer_;
  std::map<std::string_view, std::size_t> prefixes_;
  std::set<std::string_view> entities_;
  std::set<std::string> wanted_ids_;
  std::set<std::string> given_ids_;
  std::set<std::string> written_ids_;
};

}  // namespace

std::optional<std::string> as_document(const WitnessNode& root, TrimmedGrammar& trimmed_grammar) {
  if (root.size > limits::witness_size) return std::nullopt;
  return DocumentWriter(trimmed_grammar).write(root);
}

}  // namespace oddsmith::compare
