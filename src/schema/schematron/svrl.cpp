#include "schema/schematron/svrl.hpp"

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/writer.hpp"

namespace oddsmith::schematron {
namespace {

xpath::QName name_of(const xpath::XdmNode& node) {
  return xpath::QName::parse(node.name->qualified, node.name->ns);
}

std::string title_of(const xml::Node& element) {
  const xml::Node* title = element.child(element.name->ns, "title");
  return title == nullptr ? "" : normalize_space(title->string_value());
}

void copy_attributes(const xml::Node& from, std::string_view names, xml::Writer& out) {
  for (const std::string_view name : split_whitespace(names))
    out.optional_attribute(name, from.trimmed_attribute(name));
}

void write_attributes(const Fragment& element, xml::Writer& out) {
  for (const Fragment& each : element.attributes) {
    if (!each.name.prefix.empty() && each.name.prefix != "xml")
      out.declare(each.name.prefix, each.name.ns);
    out.attribute(each.name.to_string(), each.text);
  }
}

void write_fragment(const Fragment& fragment, xml::Writer& out) {
  if (fragment.name.local.empty()) {
    out.text(fragment.text);
    return;
  }
  const auto element = out.element(fragment.name.to_string());
  out.declare(fragment.name.prefix, fragment.name.ns);
  write_attributes(fragment, out);
  // An empty text keeps the writer from indenting the children.
  if (!fragment.children.empty()) out.text("");
  for (const Fragment& each : fragment.children) write_fragment(each, out);
}

void write_text(std::string_view text, const xml::Node& source, xml::Writer& out) {
  const auto element = out.element("svrl:text");
  out.optional_attribute("xml:lang", source.inherited("xml:lang").value_or(""));
  copy_attributes(source, "see icon fpi", out);
  out.text(text);
}

void write_finding(const Finding& finding, xml::Writer& out) {
  const Assertion& assertion = *finding.assertion;
  const auto element =
      out.element(assertion.is_report ? "svrl:successful-report" : "svrl:failed-assert",
                  {{"location", finding.location}, {"test", assertion.source}});
  copy_attributes(*assertion.element, "id role flag severity", out);
  for (std::size_t i = 0; i < finding.diagnostics.size(); ++i) {
    const xml::Node& diagnostic = *assertion.diagnostics[i].target;
    const auto reference = out.element("svrl:diagnostic-reference",
                                       {{"diagnostic", diagnostic.trimmed_attribute("id")}});
    write_text(finding.diagnostics[i], diagnostic, out);
  }
  for (std::size_t i = 0; i < finding.properties.size(); ++i) {
    const xml::Node& property = *assertion.properties[i].target;
    const auto reference =
        out.element("svrl:property-reference", {{"property", property.trimmed_attribute("id")}});
    copy_attributes(property, "role scheme", out);
    write_fragment({.name = {"svrl", "text", std::string(ns::svrl)},
                    .attributes = finding.properties[i].attributes,
                    .children = finding.properties[i].children},
                   out);
  }
  write_text(finding.text, *assertion.element, out);
}

void write_heading(const std::vector<const Schema*>& schemas, xml::Writer& out) {
  if (schemas.empty()) return;
  out.optional_attribute("title", title_of(*schemas.front()->root));
  out.optional_attribute("phase", schemas.front()->phase);
  copy_attributes(*schemas.front()->root, "schemaVersion", out);
  std::map<std::string_view, std::string_view> namespaces;
  for (const Schema* each : schemas)
    namespaces.insert(each->namespaces.begin(), each->namespaces.end());
  for (const auto& [prefix, uri] : namespaces)
    out.leaf("svrl:ns-prefix-in-attribute-values", {{"prefix", prefix}, {"uri", uri}});
}

}  // namespace

Fragment copy_fragment(const xpath::XdmNode& element, std::size_t depth) {
  if (depth > limits::element_depth) throw xpath::Error("the property is nested too deep");
  Fragment copy{name_of(element)};
  for (const xpath::XdmNode& each : element.attributes())
    copy.attributes.push_back({name_of(each), std::string(each.text)});
  for (const auto* each = element.first_child(); each < element.end(); each = each->end()) {
    if (each->kind == xpath::XdmNode::Kind::element)
      copy.children.push_back(copy_fragment(*each, depth + 1));
    if (each->kind == xpath::XdmNode::Kind::text)
      copy.children.push_back({.text = std::string(each->text)});
  }
  return copy;
}

void SvrlReport::add_schema(const Schema& schema) {
  schemas_.push_back(&schema);
  for (const UnsupportedConstraint& each : schema.unsupported) add_error(to_message(each).text, "");
}

void SvrlReport::activate(const Pattern& pattern, std::string document) {
  latest_[&pattern] = &patterns_.emplace_back(ActivePattern{&pattern, std::move(document)});
}

void SvrlReport::fire(const Pattern& pattern, const Rule& rule) {
  latest_.at(&pattern)->events.emplace_back(&rule);
}

void SvrlReport::add_finding(const Pattern& pattern, Finding finding) {
  latest_.at(&pattern)->events.emplace_back(std::make_unique<Finding>(std::move(finding)));
}

void SvrlReport::add_error(std::string text, std::string location) {
  errors_.emplace_back(std::move(text), std::move(location));
}

std::string SvrlReport::to_xml() const {
  xml::Writer out;
  out.start("svrl:schematron-output");
  out.declare("svrl", ns::svrl);
  write_heading(schemas_, out);
  for (const auto& [pattern, document, events] : patterns_) {
    out.start(pattern->is_group ? "svrl:active-group" : "svrl:active-pattern");
    copy_attributes(*pattern->element, "id role", out);
    out.optional_attribute("name", title_of(*pattern->element));
    out.optional_attribute("documents", document);
    out.end();
    for (const auto& event : events) {
      if (const auto* rule = std::get_if<const Rule*>(&event)) {
        const auto fired = out.element("svrl:fired-rule", {{"context", (*rule)->source}});
        copy_attributes(*(*rule)->element, "id role flag", out);
      } else {
        write_finding(*std::get<std::unique_ptr<Finding>>(event), out);
      }
    }
  }
  for (const auto& [text, location] : errors_) {
    const auto error = out.element("svrl:error");
    out.optional_attribute("location", location);
    out.text(text);
  }
  out.end();
  return std::move(out).finish();
}

}  // namespace oddsmith::schematron
