#include "odd/read/spec.hpp"

#include "odd/read/content.hpp"
#include "odd/read/declaration.hpp"

namespace oddsmith::read {
namespace {

constexpr StringTable<SpecKind, 5> spec_tags{{
    {"elementSpec", SpecKind::element},
    {"classSpec", SpecKind::model_class},
    {"macroSpec", SpecKind::macro},
    {"dataSpec", SpecKind::datatype},
    {"moduleSpec", SpecKind::module},
}};
constexpr StringTable<SpecKind, 2> class_types{
    {{"model", SpecKind::model_class}, {"atts", SpecKind::attribute_class}}};
constexpr StringTable<bool, 2> organisations{{{"group", false}, {"choice", true}}};

std::optional<std::string_view> optional_token(const xml::Node& node, std::string_view attribute) {
  return node.attribute(attribute) ? std::optional(node.trimmed_attribute(attribute))
                                   : std::nullopt;
}

/// Finding a location costs a scan of the tag, so it is left until a name is invalid.
bool check_name(const ReadContext& context, std::string_view name, const xml::Node& node,
                std::string_view attribute) {
  return xml::is_ncname(name) || context.check_name(name, node.value_location(attribute));
}

bool check_names(const ReadContext& context, const Declaration& declaration,
                 std::string_view name) {
  for (const auto& item : declaration.prose) {
    if (item.node->local() != "altIdent") continue;
    const std::string other = normalize_space(item.node->string_value());
    context.check_name(other.starts_with("xml:") ? other.substr(4) : other, item.node->location());
  }
  if (context.subject(*declaration.origin, "ident").empty()) return false;
  // To delete what cannot exist does no harm.
  return declaration.mode == Mode::remove ||
         check_name(context, name, *declaration.origin, "ident");
}

std::vector<Constraint> read_constraints(const ReadContext& context, const xml::Node& parent) {
  std::vector<Constraint> constraints;
  for (const xml::Node& child : parent.elements()) {
    if (!child.is(ns::tei, "constraintSpec")) continue;
    if (auto constraint = read_constraint(context, child))
      constraints.push_back(std::move(*constraint));
  }
  return constraints;
}

std::optional<ValueList> read_values(const ReadContext& context, const xml::Node& parent) {
  const xml::Node* list = parent.child(ns::tei, "valList");
  return list == nullptr ? std::nullopt : std::optional(read_value_list(context, *list));
}

std::optional<std::string_view> attribute_namespace(const ReadContext& context,
                                                    const xml::Node& node) {
  const std::string_view ident = node.trimmed_attribute("ident");
  const auto colon = ident.find(':');
  if (colon == std::string_view::npos) return optional_token(node, "ns");
  const std::string_view prefix = ident.substr(0, colon);
  if (prefix != "xml" && node.attribute("ns")) return node.trimmed_attribute("ns");
  if (const auto declared = node.namespace_of(prefix)) return declared;
  if (prefix == "xlink") return ns::xlink;
  context.diagnostics.add(Severity::error, {Code::undeclared_prefix, node.value_location("ident"),
                                            fmt::format("the prefix '{}' is not declared", prefix),
                                            "give the attribute's namespace in ns=\"...\""});
  return std::nullopt;
}

std::optional<AttributeSpec> read_attribute(const ReadContext& context, const xml::Node& node) {
  AttributeSpec attribute{read_declaration(context, node)};
  if (!check_names(context, attribute, attribute.local_name())) return std::nullopt;
  attribute.ns = attribute_namespace(context, node);
  attribute.usage = context.keyword(node, "usage", usages);
  if (const xml::Node* datatype = node.child(ns::tei, "datatype")) {
    const Occurs count = context.occurs(*datatype);
    auto item = read_content(context, *datatype);
    const bool is_count_only = !item;
    if (item || !count.is_once())
      attribute.datatype = {
          std::move(item).value_or(Pattern{.term = term::Text{}, .origin = datatype}), count,
          is_count_only};
  }
  attribute.default_value = node.child(ns::tei, "defaultVal");
  attribute.values = read_values(context, node);
  attribute.constraints = read_constraints(context, node);
  return attribute;
}

std::optional<AttributeReference> read_attribute_reference(const ReadContext& context,
                                                           const xml::Node& node) {
  const std::string_view name = node.trimmed_attribute(node.attribute("key") ? "key" : "name");
  if (name.empty() && context.subject(node, "class").empty()) return std::nullopt;
  return AttributeReference{node.trimmed_attribute("class"), name, &node};
}

AttributeList read_attribute_list(const ReadContext& context, const xml::Node& node) {
  AttributeList list{context.keyword(node, "org", organisations).value_or(false)};
  for (const xml::Node& child : node.elements()) {
    if (child.is(ns::tei, "attDef")) {
      if (auto attribute = read_attribute(context, child))
        list.entries.emplace_back(std::move(*attribute));
    } else if (child.is(ns::tei, "attRef")) {
      if (const auto reference = read_attribute_reference(context, child))
        list.entries.emplace_back(*reference);
    } else if (child.is(ns::tei, "attList")) {
      list.entries.emplace_back(read_attribute_list(context, child));
    }
  }
  return list;
}

/// The outermost list is always a group, so that changes can add to it.
AttributeList read_attribute_lists(const ReadContext& context, const xml::Node& spec) {
  AttributeList all;
  for (const xml::Node& child : spec.elements()) {
    if (!child.is(ns::tei, "attList")) continue;
    AttributeList list = read_attribute_list(context, child);
    if (all.entries.empty() && !list.is_choice) {
      all = std::move(list);
    } else {
      all.entries.emplace_back(std::move(list));
    }
  }
  return all;
}

Classes read_classes(const ReadContext& context, const xml::Node& node) {
  Classes classes{context.keyword(node, "mode", modes).value_or(Mode::replace)};
  for (const xml::Node& child : node.elements()) {
    const std::string_view key = child.is(ns::tei, "memberOf") ? context.subject(child, "key") : "";
    if (key.empty()) continue;
    classes.memberships.push_back({key, context.keyword(child, "mode", modes).value_or(Mode::add),
                                   context.occurs(child, "min", "max"), &child});
  }
  return classes;
}

SpecKind read_kind(const ReadContext& context, const xml::Node& node) {
  const SpecKind kind = lookup(spec_tags, node.local()).value_or(SpecKind::element);
  if (kind == SpecKind::macro && node.trimmed_attribute("type") == "dt") return SpecKind::datatype;
  if (kind != SpecKind::model_class) return kind;
  const bool has_attributes = node.child(ns::tei, "attList") != nullptr ||
                              node.trimmed_attribute("ident").starts_with("att.");
  return context.keyword(node, "type", class_types)
      .value_or(has_attributes ? SpecKind::attribute_class : kind);
}

}  // namespace

bool is_spec(const xml::Node& node) {
  return lookup(spec_tags, node.local()).has_value() && node.is_in(ns::tei);
}

std::optional<Constraint> read_constraint(const ReadContext& context, const xml::Node& node) {
  Constraint constraint{read_declaration(context, node), node.trimmed_attribute("scheme"),
                        node.child(ns::tei, "constraint")};
  if (constraint.ident.empty() && constraint.mode == Mode::add && !is_blank(node)) {
    // Its rules mean the same under any name.
    constraint.ident = context.save(fmt::format("line-{}", to_place(node.location()).line));
    context.diagnostics.add(
        {Code::read_as, node.location(),
         fmt::format("this constraint has no ident, and is called '{}'", constraint.ident),
         "give it an ident that says what it checks"});
  } else if (context.subject(node, "ident").empty()) {
    return std::nullopt;
  }
  return constraint;
}

std::optional<Spec> read_spec(const ReadContext& context, const xml::Node& node) {
  Spec spec{read_declaration(context, node), read_kind(context, node)};
  spec.key = spec.ident;
  if (spec.kind == SpecKind::module) {
    return context.subject(node, "ident").empty() ? std::nullopt : std::optional(std::move(spec));
  }
  if (!check_names(context, spec, spec.ident)) return std::nullopt;
  spec.module = node.trimmed_attribute("module");
  spec.ns = optional_token(node, "ns");
  spec.prefix = optional_token(node, "prefix");
  if (const std::string_view prefix = node.trimmed_attribute("prefix"); !prefix.empty()) {
    check_name(context, prefix, node, "prefix");
    spec.key = context.save(std::string(prefix).append(spec.ident));
  }
  if (const xml::Node* classes = node.child(ns::tei, "classes"))
    spec.classes = read_classes(context, *classes);
  if (const xml::Node* content = node.child(ns::tei, "content")) {
    spec.content = read_content(context, *content).value_or(Pattern{.origin = content});
  }
  spec.values = read_values(context, node);
  spec.constraints = read_constraints(context, node);
  spec.attribute_list = read_attribute_lists(context, node);
  return spec;
}

SchemaSpec read_settings(const ReadContext& context, const xml::Node& schema_spec) {
  SchemaSpec settings{read_declaration(context, schema_spec)};
  context.required(schema_spec, "ident");
  settings.ns = optional_token(schema_spec, "ns");
  settings.prefix = schema_spec.trimmed_attribute("prefix");
  if (!settings.prefix.empty()) check_name(context, settings.prefix, schema_spec, "prefix");
  if (const auto start = schema_spec.attribute("start")) settings.start = split_whitespace(*start);
  settings.documentation_languages = split_whitespace(schema_spec.trimmed_attribute("docLang"));
  settings.target_language = schema_spec.trimmed_attribute("targetLang");
  if (schema_spec.attribute("defaultExceptions")) {
    settings.default_exceptions = context.exceptions(schema_spec, "defaultExceptions");
  }
  return settings;
}

}  // namespace oddsmith::read
