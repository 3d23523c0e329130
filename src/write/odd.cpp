#include "write/odd.hpp"

#include "base/overloaded.hpp"
#include "write/odd_content.hpp"
#include "write/odd_declaration.hpp"

namespace oddsmith::write {
namespace {

bool is_empty(const AttributeList& list) {
  return std::all_of(list.entries.begin(), list.entries.end(), [](const auto& entry) {
    const auto* nested = std::get_if<AttributeList>(&entry);
    return nested != nullptr && is_empty(*nested);
  });
}

/// What the schemaSpec takes in, and so must not stand in the document a second time.
bool is_declaration(const xml::Node& node) {
  const std::string_view tag = node.local();
  if (!node.is_in(ns::tei)) return false;
  if (tag.ends_with("Spec") || tag == "constraintDecl") return true;
  return tag.ends_with("Ref") && tag != "listRef" && node.parent->is(ns::tei, "specGrp");
}

class OddWriter {
 public:
  OddWriter(const Schema& schema, xml::Writer& out) : schema_(schema), out_(out), content_(out) {}

  void write_document() {
    const xml::Node& schema_spec = *schema_.settings.origin;
    out_.copy(schema_spec.document(), [&](const xml::Node& node) {
      if (&node == &schema_spec) write_schema_spec();
      return is_declaration(node) || holds_only_declarations(node) ||
             quote_nested_example(out_, node);
    });
  }

 private:
  static bool holds_only_declarations(const xml::Node& node) {
    bool result = node.is(ns::tei, "encodingDesc");
    for (const xml::Node& child : node.elements())
      result = result && child.is(ns::tei, "constraintDecl");
    return result;
  }

  void write_schema_spec() {
    const Settings& settings = schema_.settings;
    const auto holder = out_.element("schemaSpec");
    out_.declare("", ns::tei);
    out_.declare("rng", ns::rng);
    out_.declare("sch", ns::schematron);
    out_.declare("a", ns::annotations);
    write_carried_attributes(out_, settings, "source start ns docLang defaultExceptions");
    out_.attribute("start", join(settings.start.value_or(Words{}), " "));
    if (settings.ns) out_.attribute("ns", *settings.ns);
    out_.optional_attribute("docLang", join(settings.documentation_languages, " "));
    if (settings.default_exceptions)
      content_.write_exceptions("defaultExceptions", *settings.default_exceptions);
    write_prose(out_, settings, opening_prose);
    for (const xml::Node* declaration : schema_.constraint_declarations) out_.copy(*declaration);
    for (const auto& spec : schema_.specs) {
      if (spec.kind != SpecKind::pattern) write_spec(spec);
    }
    write_outside_patterns();
    write_constraints(schema_.constraints);
    write_prose(out_, settings, "listRef");
    for (const xml::Node* rendition : schema_.renditions) out_.copy(*rendition);
  }

  void write_spec(const Spec& spec) {
    const auto holder = out_.element(tag_of(spec.kind));
    write_carried_attributes(out_, spec,
                             spec.kind == SpecKind::module ? "" : "type module ns prefix");
    if (spec.is_class())
      out_.attribute("type", spec.kind == SpecKind::model_class ? "model" : "atts");
    out_.optional_attribute("module", spec.module);
    if (spec.ns) out_.attribute("ns", *spec.ns);
    if (spec.prefix) out_.attribute("prefix", *spec.prefix);
    write_prose(out_, spec, opening_prose);
    write_classes(spec);
    if (spec.content) content_.write_content(*spec.content);
    if (spec.values) content_.write_values(*spec.values);
    write_constraints(spec.constraints);
    write_attributes(spec.attribute_list);
    write_prose(out_, spec, "model");
    write_prose(out_, spec, closing_prose);
  }

  void write_classes(const Spec& spec) {
    if (spec.memberships().empty()) return;
    const auto classes = out_.element("classes");
    for (const auto& membership : spec.memberships()) {
      const auto member_of = out_.element("memberOf", {{"key", membership.key}});
      for (const auto* count : {"min", "max"})
        out_.optional_attribute(count, membership.origin->token(count));
    }
  }

  void write_constraints(const std::vector<Constraint>& constraints) {
    for (const auto& constraint : constraints) {
      const auto holder = out_.element("constraintSpec");
      write_carried_attributes(out_, constraint, "scheme");
      out_.optional_attribute(
          "scheme", constraint.scheme == "isoschematron" ? "schematron" : constraint.scheme);
      write_mode(out_, constraint.mode);
      write_prose(out_, constraint, opening_prose);
      if (constraint.body != nullptr) out_.copy(*constraint.body);
    }
  }

  void write_attributes(const AttributeList& list) {
    if (is_empty(list)) return;
    const auto holder = out_.element("attList");
    if (list.is_choice) out_.attribute("org", "choice");
    for (const auto& entry : list.entries) {
      std::visit(
          Overloaded{[&](const AttributeSpec& attribute) { write_attribute(attribute); },
                     [&](const AttributeReference& reference) { write_reference(reference); },
                     [&](const AttributeList& nested) { write_attributes(nested); }},
          entry);
    }
  }

  void write_reference(const AttributeReference& reference) {
    const auto holder = out_.element("attRef");
    const bool is_pattern = schema_.specs.at(reference.owner).kind == SpecKind::pattern;
    out_.attribute(is_pattern ? "name" : "class", reference.owner);
    if (!is_pattern) out_.optional_attribute("key", reference.name);
  }

  void write_attribute(const AttributeSpec& attribute) {
    const auto holder = out_.element("attDef");
    write_carried_attributes(out_, attribute, "ns usage");
    write_mode(out_, attribute.mode);
    if (attribute.ns && !attribute.ident.starts_with("xml:")) out_.attribute("ns", *attribute.ns);
    if (attribute.usage) out_.attribute("usage", keyword_of(usages, *attribute.usage));
    if (attribute.mode == Mode::remove) return;
    write_prose(out_, attribute, opening_prose);
    if (attribute.datatype) content_.write_datatype(*attribute.datatype);
    write_constraints(attribute.constraints);
    if (attribute.default_value != nullptr) out_.copy(*attribute.default_value);
    // The TEI allows a list of values or a description of them, but not both.
    attribute.values ? content_.write_values(*attribute.values)
                     : write_prose(out_, attribute, "valDesc");
    write_prose(out_, attribute, closing_prose);
  }

  void write_outside_patterns() {
    const auto has_patterns = [](const Spec& spec) {
      return spec.kind == SpecKind::pattern || !spec.extensions.empty();
    };
    if (schema_.further_starts.empty() &&
        std::none_of(schema_.specs.begin(), schema_.specs.end(), has_patterns))
      return;
    const auto module = out_.element("moduleRef");
    const auto content = out_.element("content");
    const auto division = out_.element("rng:div");
    for (const auto& start : schema_.further_starts)
      content_.write_define({}, Connector::alternate, start);
    for (const auto& spec : schema_.specs) {
      if (spec.kind == SpecKind::pattern && spec.content)
        content_.write_define(spec.key, {}, *spec.content);
      const std::string name = schema_.settings.pattern_name(spec) +
                               (spec.kind == SpecKind::attribute_class ? ".attributes" : "");
      for (const auto& [connector, pattern] : spec.extensions)
        content_.write_define(name, connector, pattern);
    }
  }

  const Schema& schema_;
  xml::Writer& out_;
  OddContentWriter content_;
};

}  // namespace

std::string odd(const Schema& schema) {
  xml::Writer out;
  OddWriter(schema, out).write_document();
  return std::move(out).finish();
}

}  // namespace oddsmith::write
