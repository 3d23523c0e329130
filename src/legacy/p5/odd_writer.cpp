#include <fmt/core.h>

#include "legacy/dtd_import/odd.hpp"
#include "legacy/p5/odd_plan.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::p5 {
namespace {

using xml::ElementValue;

ElementValue reference(std::string tag, std::string_view key) {
  return {std::move(tag), {{"key", std::string(key)}}};
}

ElementValue with_occurs(ElementValue particle, Occurs occurs) {
  if (occurs.min != 1) particle.set("minOccurs", std::to_string(occurs.min));
  if (occurs.max != 1)
    particle.set("maxOccurs",
                 occurs.max == Occurs::unbounded ? "unbounded" : std::to_string(occurs.max));
  return particle;
}

ElementValue copy_of(const xml::Node& node) {
  ElementValue copy{std::string(node.is_in(ns::rng) ? "rng:" : "").append(node.local())};
  for (const xml::Attribute& each : node.attributes)
    copy.attributes.emplace_back(each.name->qualified, each.value);
  for (const xml::Node& child : node.elements()) copy.add(copy_of(child));
  return copy;
}

std::string whole_odd(ElementValue schema, const std::string& project_namespace) {
  ElementValue root = dtd_import::tei_root();
  if (!project_namespace.empty())
    root.set(fmt::format("xmlns:{}", project_prefix), project_namespace);
  root.add({"teiHeader",
            {},
            {dtd_import::file_description(
                xml::with_text("title", "The project's customisation of TEI P5"), {},
                {xml::with_text("p", "Made from the project's DTD and its documents.")})}});
  root.add({"text"}).add({"body"}).add(std::move(schema));
  return as_xml(root);
}

/// A class that is referred to as a sequence would require its probe.
void add_sequence_classes(const Spec& spec, std::set<std::string_view>& classes) {
  if (!spec.content) return;
  for_each_pattern(*spec.content, [&](const Pattern& each) {
    const auto* named = each.as<term::Reference>();
    if (named != nullptr && named->expansion != Expansion::alternation) classes.insert(named->key);
  });
}

class OddWriter {
 public:
  OddWriter(const OddPlan& plan, const SchemaMatcher& p5) : plan_(plan), p5_(p5) {
    for (const auto& [symbol, used] : plan.usage.elements) {
      std::string ident = used.name;
      // An ident must be unique in an ODD, whatever the namespaces are.
      while (!used.is_tei() && (p5.odd().specs.find(ident) != nullptr || taken_.contains(ident)))
        ident = fmt::format("{}.{}", project_prefix, ident);
      idents_[symbol] = *taken_.insert(ident).first;
    }
  }

  std::string write() const {
    std::vector<std::string> roots;
    for (const Symbol& root : plan_.usage.roots) roots.push_back(idents_.at(root));
    ElementValue schema{
        "schemaSpec",
        {{"ident", "project"}, {"source", plan_.source}, {"start", join(roots, " ")}}};
    except_own_namespaces(schema);
    for (const Spec& spec : p5_.odd().specs) {
      if (spec.kind == SpecKind::module && plan_.modules.contains(std::string(spec.key)))
        schema.add(reference("moduleRef", spec.key));
    }
    for (const auto& [symbol, used] : plan_.usage.elements) {
      if (!used.is_tei()) schema.add(new_element(symbol, used));
    }
    for (const auto& [symbol, used] : plan_.usage.elements) {
      if (used.is_tei()) schema.add_unless_empty(changed_element(symbol, used));
    }
    return whole_odd(std::move(schema), plan_.project_namespace);
  }

 private:
  /// Where xenoData allows any element, one that has an xml:id here must be excepted, or a
  /// validator cannot tell which attributes are IDs.
  void except_own_namespaces(ElementValue& schema) const {
    std::set<std::string> namespaces;
    for (const auto& [symbol, used] : plan_.usage.elements) {
      if (!used.is_tei()) namespaces.insert(used.ns);
    }
    if (namespaces.empty()) return;
    schema.set("xmlns:teix", "http://www.tei-c.org/ns/Examples");
    schema.set("defaultExceptions",
               fmt::format("{} teix:egXML {}", ns::tei, join(namespaces, " ")));
  }

  ElementValue particle_for(const Symbol& child) const {
    return child == text_symbol ? ElementValue{"textNode"}
                                : reference("elementRef", idents_.at(child));
  }

  ElementValue translate(const dtd::ContentModel& model) const {
    if (model.kind == dtd::ContentModel::Kind::text) return {"textNode"};
    if (model.kind != dtd::ContentModel::Kind::group)
      return with_occurs(particle_for(model.name), model.occurs);
    if (model.members.size() == 1 && model.members.front().kind == dtd::ContentModel::Kind::text)
      return {"textNode"};
    if (model.members.size() == 1 && model.occurs.is_once())
      return translate(model.members.front());
    ElementValue group{model.connector == Connector::alternate ? "alternate" : "sequence"};
    for (const dtd::ContentModel& member : model.members) group.add(translate(member));
    return with_occurs(std::move(group), model.occurs);
  }

  /// A long mixed model is one of the TEI's, which P5 has as a macro.
  static std::string_view macro_for(const dtd::ContentModel& model) {
    constexpr std::size_t longest_own_model = 25;
    const dtd::Names names = names_in(model);
    if (!has_text(model) || names.size() <= longest_own_model) return {};
    if (contains(names, "p")) return "macro.specialPara";
    return contains(names, "list") ? "macro.paraContent" : "macro.phraseSeq";
  }

  /// Returns nothing where no more is known than what the documents have.
  std::optional<ElementValue> declared_content(const ElementUsage& used) const {
    using Content = dtd::ElementDecl::Content;
    if (!used.declared || used.declared->content == Content::empty) return std::nullopt;
    if (used.declared->content == Content::any) return reference("macroRef", "macro.specialPara");
    if (used.declared->content != Content::model) return ElementValue{"textNode"};
    if (const auto macro = macro_for(used.declared->model); !macro.empty())
      return reference("macroRef", macro);
    const auto pruned = prune(used.declared->model, [&](const std::string& name) {
                          return idents_.contains(name);
                        }).model;
    if (!pruned) return std::nullopt;
    return translate(dtd::for_xml(*pruned).model);
  }

  ElementValue content_with_further(const Symbol& symbol, std::optional<ElementValue> model) const {
    const auto further = plan_.further_children.find(symbol);
    if (further == plan_.further_children.end())
      return {"content", {}, {model.value_or(ElementValue{"empty"})}};
    ElementValue choice{"alternate"};
    if (model) choice.add(std::move(*model));
    for (const Symbol& child : further->second) choice.add(particle_for(child));
    if (choice.children.empty()) return {"content", {}, {{"empty"}}};
    return {"content", {}, {with_occurs(std::move(choice), zero_or_more)}};
  }

  /// A value of a datatype cannot be repeated, so any text takes its place.
  std::optional<ElementValue> content_in_source(const Symbol& symbol) const {
    const Spec& spec = p5_.odd().specs.at(symbol);
    const xml::Node* content = spec.content ? spec.content->origin : nullptr;
    while (content != nullptr && !content->is(ns::tei, "content")) content = content->parent;
    if (content == nullptr) return std::nullopt;
    ElementValue model = copy_of(*content);
    const auto is_in_other_module = [&](const ElementValue& each) {
      const Spec* named = p5_.odd().specs.find(each.trimmed_attribute("key"));
      return named != nullptr && !plan_.modules.contains(std::string(named->module));
    };
    bool has_data = false;
    xml::for_each_element(model, [&](ElementValue& each) {
      if (each.name == "alternate") std::erase_if(each.children, is_in_other_module);
      has_data = has_data || is_one_of("dataRef valList rng:data", each.name);
    });
    if (has_data) return ElementValue{"textNode"};
    if (model.children.empty() || model.children.front().name == "empty") return std::nullopt;
    if (model.children.size() == 1) return std::move(model.children.front());
    return ElementValue{"sequence", {}, std::move(model.children)};
  }

  static ElementValue datatype_of(const OwnAttribute& attribute) {
    const bool has_list = attribute.declared && !attribute.declared->values.empty();
    if (attribute.is_pointer && attribute.count > 0)
      return {"datatype", {{"maxOccurs", "unbounded"}}, {reference("dataRef", "teidata.pointer")}};
    return {"datatype",
            {},
            {reference("dataRef",
                       has_list && attribute.is_listed ? "teidata.enumerated" : "teidata.text")}};
  }

  ElementValue new_attribute(const Symbol& symbol, const ElementUsage& used,
                             const OwnAttribute& attribute) const {
    const bool has_namesake = attribute.ns == plan_.project_namespace &&
                              p5_.find_attribute(symbol, attribute.name) != nullptr;
    ElementValue definition{"attDef"};
    definition.set("ident", has_namesake ? fmt::format("{}:{}", project_prefix, attribute.name)
                                         : attribute.name);
    definition.set("ns", attribute.ns);
    definition.set("mode", used.is_tei() ? "add" : "");
    if (!attribute.description.empty())
      definition.add(xml::with_text("desc", attribute.description));
    definition.add(datatype_of(attribute));
    if (!attribute.declared) return definition;
    const dtd::AttributeDef& declared = *attribute.declared;
    if (declared.default_kind == dtd::AttributeDef::Default::required &&
        attribute.count == used.count)
      definition.set("usage", "req");
    if (!declared.default_value.empty())
      definition.add(xml::with_text("defaultVal", declared.default_value));
    ElementValue values{"valList", {{"type", attribute.is_listed ? "closed" : "open"}}};
    for (const std::string& value : declared.values) values.add({"valItem", {{"ident", value}}});
    definition.add_unless_empty(std::move(values));
    return definition;
  }

  ElementValue attribute_list(const Symbol& symbol, const ElementUsage& used) const {
    ElementValue list{"attList"};
    for (const auto& [name, place] : used.missing_attributes)
      list.add({"attDef", {{"ident", name}, {"mode", "change"}, {"usage", "opt"}}});
    for (const auto& [key, attribute] : used.own_attributes)
      list.add(new_attribute(symbol, used, attribute));
    return list;
  }

  ElementValue new_element(const Symbol& symbol, const ElementUsage& used) const {
    const std::string& ident = idents_.at(symbol);
    ElementValue spec{"elementSpec", {{"ident", ident}, {"ns", used.ns}, {"mode", "add"}}};
    if (ident != used.name) spec.add(xml::with_text("altIdent", used.name));
    if (used.declared && !used.declared->tei_form.empty())
      spec.add({"equiv", {{"name", used.declared->tei_form}}});
    if (used.declared && !used.declared->description.empty())
      spec.add(xml::with_text("desc", used.declared->description));
    ElementValue& classes = spec.add({"classes", {}, {reference("memberOf", "att.global")}});
    for (const std::string& name : plan_.classes.at(symbol))
      classes.add(reference("memberOf", name));
    spec.add(content_with_further(symbol, declared_content(used)));
    spec.add_unless_empty(attribute_list(symbol, used));
    return spec;
  }

  ElementValue changed_element(const Symbol& symbol, const ElementUsage& used) const {
    ElementValue spec{"elementSpec", {{"ident", symbol}, {"mode", "change"}}};
    if (plan_.further_children.contains(symbol))
      spec.add(content_with_further(symbol, content_in_source(symbol)));
    spec.add_unless_empty(attribute_list(symbol, used));
    return spec;
  }

  const OddPlan& plan_;
  const SchemaMatcher& p5_;
  std::map<Symbol, std::string> idents_;
  std::set<std::string> taken_;
};

}  // namespace

std::string probing_odd(const CompiledOdd& whole, const std::string& source) {
  ElementValue schema{"schemaSpec", {{"ident", "probes"}, {"source", source}}};
  std::set<std::string_view> in_sequences;
  for (const Spec& spec : whole.specs) add_sequence_classes(spec, in_sequences);
  for (const Spec& spec : whole.specs) {
    const auto memberships = spec.memberships();
    if (spec.kind == SpecKind::module) schema.add(reference("moduleRef", spec.key));
    if (spec.kind != SpecKind::model_class || in_sequences.contains(spec.key) ||
        std::any_of(memberships.begin(), memberships.end(),
                    [&](const Membership& each) { return in_sequences.contains(each.key); }))
      continue;
    schema.add(
        {"elementSpec",
         {{"ident", fmt::format("probe.{}", spec.key)}, {"ns", std::string(probe_namespace)}},
         {xml::with_text("altIdent", std::string(spec.key)),
          {"classes", {}, {reference("memberOf", "att.global"), reference("memberOf", spec.key)}},
          {"content", {}, {{"empty"}}}}});
  }
  return whole_odd(std::move(schema), "");
}

std::string write_odd(const OddPlan& plan, const SchemaMatcher& p5) {
  return OddWriter(plan, p5).write();
}

}  // namespace oddsmith::p5
