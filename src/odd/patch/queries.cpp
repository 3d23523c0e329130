#include "odd/patch/queries.hpp"

#include "core/xml/lossless_element.hpp"

namespace oddsmith::patch {
namespace {

/// What a reference in RELAX NG means; null if it is not simply a spec.
const Spec* spec_for_pattern(const OddSnapshot& snapshot, std::string_view name) {
  const compile::ResolvedOdd& schema = snapshot.schema.value();
  for (const auto key :
       {name, name.starts_with(schema.settings.prefix) ? name.substr(schema.settings.prefix.size())
                                                       : name}) {
    const Spec* spec = schema.specs.find(key);
    if (spec == nullptr) spec = snapshot.original(key);
    if (spec != nullptr && spec->kind != SpecKind::pattern &&
        spec->kind != SpecKind::attribute_class)
      return spec;
  }
  return nullptr;
}

std::optional<xml::ElementValue> counted(xml::ElementValue group, std::string_view repetition) {
  const bool takes_counts = group.children.size() == 1 &&
                            takes_count(group.children.front().name) &&
                            group.children.front().trimmed_attribute("minOccurs").empty() &&
                            group.children.front().trimmed_attribute("maxOccurs").empty();
  xml::ElementValue result = takes_counts ? std::move(group.children.front()) : std::move(group);
  if (repetition != "oneOrMore") result.set("minOccurs", "0");
  if (repetition != "optional") result.set("maxOccurs", "unbounded");
  return result;
}

std::optional<xml::ElementValue> as_pure(const OddSnapshot& snapshot, const xml::Node& node) {
  if (!node.is_in(ns::rng) && !is_one_of("content sequence alternate", node.local()))
    return to_element_value(node, ns::tei);
  const std::string_view name = node.local();
  if (name == "text" || name == "empty")
    return xml::ElementValue{name == "text" ? "textNode" : "empty"};
  if (const Spec* spec =
          name == "ref" ? spec_for_pattern(snapshot, node.trimmed_attribute("name")) : nullptr) {
    return xml::ElementValue{std::string(reference_tag(spec->kind)),
                             {{"key", std::string(spec->key)}}};
  }
  if (node.is_in(ns::rng) &&
      !is_one_of("group choice interleave optional zeroOrMore oneOrMore", name))
    return std::nullopt;
  xml::ElementValue group = node.is_in(ns::tei)
                                ? to_element_value(node, ns::tei)
                                : xml::ElementValue{name == "choice" ? "alternate" : "sequence"};
  if (name == "interleave") group.set("preserveOrder", "false");
  group.children.clear();
  for (const xml::Node& child : node.children()) {
    if (child.kind == xml::Node::Kind::instruction) return std::nullopt;
    if (child.kind == xml::Node::Kind::comment) group.add(to_element_value(child, ns::tei));
    if (!child.is_element()) continue;
    auto member = as_pure(snapshot, child);
    if (!member) return std::nullopt;
    group.add(std::move(*member));
  }
  return is_one_of("optional zeroOrMore oneOrMore", name) ? counted(std::move(group), name) : group;
}

/// Declarations of prefixes do not count.
const xml::Node* only_element_in(const xml::Node* parent) {
  const xml::Node* found = nullptr;
  for (const xml::Node& each :
       xml::Children(parent == nullptr ? nullptr : parent->first_child, true)) {
    if (!each.is(ns::schematron, "ns") && std::exchange(found, &each) != nullptr) return nullptr;
  }
  return found;
}

}  // namespace

std::string id_of(const AttributeSpec& attribute) {
  const bool shows_all = attribute.ns.value_or("").empty() || contains(attribute.ident, ':');
  return shows_all ? std::string(attribute.ident)
                   : fmt::format("{} {}", attribute.ident, *attribute.ns);
}

std::pair<std::string_view, std::string_view> split_id(std::string_view id) {
  const auto space = std::min(id.find(' '), id.size());
  return {id.substr(0, space), trim(id.substr(space))};
}

const ResolvedAttribute* find_attribute(const Spec& spec, std::string_view id) {
  const ResolvedAttribute* found = nullptr;
  if (spec.attributes)
    for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
      found = id_of(each.spec) == id ? &each : found;
    });
  return found;
}

const ValueItem* find_value(const AttributeSpec& attribute, std::string_view value) {
  if (!attribute.values) return nullptr;
  const auto& items = attribute.values->items;
  const auto found =
      std::find_if(items.begin(), items.end(), [&](auto& each) { return each.ident == value; });
  return found == items.end() ? nullptr : &*found;
}

const Constraint* find_constraint(const OddSnapshot& snapshot, std::string_view key,
                                  std::string_view ident) {
  for (const Constraint& each :
       key.empty() ? snapshot.schema.value().constraints : snapshot.require_spec(key).constraints) {
    if (each.ident == ident) return &each;
  }
  return nullptr;
}

const xml::Node* last_part(const Declaration& declaration, std::string_view name) {
  const xml::Node* found = declaration.origin->child(ns::tei, name);
  for (const xml::Node* change : declaration.changes) {
    const xml::Node* newer = change->child(ns::tei, name);
    if (newer != nullptr && (name != "datatype" || !newer->elements().empty())) found = newer;
  }
  return found;
}

bool is_member(const Spec& spec, std::string_view class_key) {
  const auto all = spec.memberships();
  return std::any_of(all.begin(), all.end(), [&](auto& each) { return each.key == class_key; });
}

std::string_view val_list_type_name(const AttributeSpec& attribute) {
  return attribute.values
             ? name_for(val_list_types, attribute.values->list_type.value_or(ValListType::open))
             : "none";
}

DatatypeInfo type_of(const OddSnapshot& snapshot, const AttributeSpec& attribute) {
  DatatypeInfo facts{.count = attribute.datatype ? attribute.datatype->count : Occurs{}};
  const xml::Node* parent = last_part(attribute, "datatype");
  const xml::Node* item = only_element_in(parent);
  if (parent == nullptr || parent->elements().empty() ||
      (item != nullptr && item->is(ns::rng, "text")))
    return facts;
  const bool is_simple = item != nullptr && item->elements().empty();
  if (is_simple && item->local() == "dataRef")
    facts = {std::string(item->trimmed_attribute("key")),
             std::string(item->trimmed_attribute("name")),
             std::string(item->trimmed_attribute("restriction")), false, facts.count};
  if (is_simple && item->is(ns::rng, "data")) facts.name = item->trimmed_attribute("type");
  if (const Spec* spec = is_simple && item->is(ns::rng, "ref")
                             ? spec_for_pattern(snapshot, item->trimmed_attribute("name"))
                             : nullptr)
    facts.key = spec->key;
  facts.is_other = facts.key.empty() && facts.name.empty();
  return facts;
}

const DocElement* effective_doc(const OddSnapshot& snapshot, const Declaration& declaration,
                                std::string_view part) {
  const SchemaSpec& settings = snapshot.schema.value().settings;
  if (part == "gloss") return declaration.summary_parts(settings.documentation_languages).first;
  if (part != "altIdent") return declaration.find_prose(part, settings.documentation_languages);
  const std::string name = settings.name_of(declaration);
  const auto& all = declaration.prose;
  const auto found = std::find_if(all.rbegin(), all.rend(), [&](auto& each) {
    return each.group() == part && each.plain_text() == name;
  });
  return found == all.rend() ? nullptr : &*found;
}

const DocElement* doc_in(const Declaration& declaration, std::string_view part,
                         std::string_view language) {
  const DocElement* found = declaration.find_prose(part, {language});
  return found != nullptr && same_language(found->language, language) ? found : nullptr;
}

std::string language_to_write(const OddSnapshot& snapshot, const std::string& asked) {
  const StringViews& languages = snapshot.schema.value().settings.documentation_languages;
  if (asked.empty()) return std::string(languages.empty() ? "en" : languages.front());
  if (!is_language_tag(asked))
    reject_edit(fmt::format("'{}' is not the code of a language", asked),
                "give one such as en, de or zh-TW");
  return asked;
}

std::vector<const DocElement*> exempla_of(const Declaration& declaration) {
  std::vector<const DocElement*> found;
  for (const DocElement& item : declaration.prose) {
    if (item.group() == "exemplum") found.push_back(&item);
  }
  return found;
}

const xml::Node* example_in(const xml::Node& exemplum) {
  const xml::Node* found = nullptr;
  xml::walk(exemplum, [&](const xml::Node& node) {
    if (found == nullptr && is_one_of("egXML eg", node.local())) found = &node;
    return found == nullptr;
  });
  return found;
}

std::string markup_of(const xml::Node& node) {
  const auto written = node.source->bytes.substr(node.offset, 1) == "<"
                           ? xml::LosslessElement::read(node.source->bytes, node.offset)
                           : nullptr;
  const std::string inner = written ? replace_all(written->inner(), "\r\n", "\n") : "";
  const std::string lead = inner.substr(0, inner.find_first_not_of(" \t\n"));
  return std::string(
      trim(contains(lead, '\n') ? replace_all(inner, lead.substr(lead.rfind('\n')), "\n") : inner));
}

std::optional<xml::ElementValue> pure_content(const OddSnapshot& snapshot, const Spec& spec) {
  const xml::Node* content = last_part(spec, "content");
  return content == nullptr ? xml::ElementValue{"content"} : as_pure(snapshot, *content);
}

std::optional<SimpleRule> simple_rule(const Constraint& constraint) {
  const xml::Node* rule = only_element_in(constraint.body);
  const xml::Node* test =
      rule != nullptr && rule->is(ns::schematron, "rule") ? only_element_in(rule) : nullptr;
  if (test == nullptr || !is_one_of("assert report", test->local()) || !test->elements().empty())
    return std::nullopt;
  return SimpleRule{rule, test};
}

std::string namespace_for_new(const compile::ResolvedOdd& schema) {
  for (const xml::Node& node : schema.settings.origin->children()) {
    if (node.kind == xml::Node::Kind::instruction && node.local() == namespace_instruction)
      return std::string(trim(node.text));
  }
  if (schema.source_names.empty()) return std::string(schema.settings.default_namespace());
  for (const xml::Node* node : schema.schema_spec_items) {
    const bool is_new =
        node->local() == "elementSpec" && node->attribute("mode").value_or("add") == "add";
    if (is_new && !node->trimmed_attribute("ns").empty())
      return std::string(node->trimmed_attribute("ns"));
  }
  return fmt::format("http://www.example.org/ns/{}", schema.settings.ident);
}

const xml::Node* title_part(const OddSnapshot& snapshot, std::string_view name) {
  const xml::Node* node = &*snapshot.document->elements().begin();
  const std::string_view statement = name == "publisher" ? "publicationStmt" : "titleStmt";
  for (const auto step : {std::string_view("teiHeader"), {"fileDesc"}, statement, name})
    node = node == nullptr ? nullptr : node->child(ns::tei, step);
  return node;
}

xml::ElementValue spec_stub(const Spec& spec, const char* mode) {
  xml::ElementValue opening{std::string(spec.origin->local()),
                            {{"ident", std::string(spec.ident)}}};
  opening.set("prefix", spec.prefix.value_or(""));
  if (spec.is_class()) opening.set("type", spec.kind == SpecKind::model_class ? "model" : "atts");
  opening.set("mode", mode);
  return opening;
}

xml::ElementValue att_def_stub(const Spec& spec, std::string_view id, const char* mode) {
  const auto [ident, ns] = split_id(id);
  xml::ElementValue entry{"attDef", {{"ident", std::string(ident)}}};
  // A change that names a namespace would add the attribute if it went from its class.
  if (!ns.empty() && find_attribute(spec, ident) != nullptr) entry.set("ns", ns);
  entry.set("mode", mode);
  return entry;
}

}  // namespace oddsmith::patch
