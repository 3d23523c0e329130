#include "write/xsd.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "grammar/automaton.hpp"
#include "write/attribute_set.hpp"
#include "write/notice.hpp"
#include "write/xsd_models.hpp"
#include "write/xsd_types.hpp"

namespace oddsmith::write {
namespace {

using grammar::ElementType;
using grammar::Particle;
using grammar::SymbolSet;

std::string_view explain(Loss loss) {
  switch (loss) {
    case Loss::root: return "cannot say which elements may be the root; any may";
    case Loss::order:
    case Loss::count:
      return "has no deterministic form for some content models; wider ones are written";
    case Loss::text:
      return "cannot say where in mixed content text may stand; it may stand anywhere";
    case Loss::datatype:
      return "cannot except values, order the words of a list, have two IDs, or offer a datatype "
             "beside "
             "elements; wider types are written";
    case Loss::tied_attributes:
      return "cannot make attributes depend on anything; those that do are optional";
    case Loss::namesakes:
      return "is written with one declaration for each name; it allows what any element of that "
             "name allows";
    case Loss::wildcard: break;
  }
  return "has coarser wildcards; they take whole namespaces, and what they match is not checked";
}

Particle without_text(const Particle& children) {
  return grammar::transform(children, [](Particle part) {
    if (!part.is_leaf()) return part;
    const SymbolSet elements =
        part.symbols - SymbolSet(grammar::text_symbol) - SymbolSet(grammar::data_symbol);
    if (elements == part.symbols) return part;
    return combine(Connector::alternate, Particle::leaf(elements, std::move(part.classes)),
                   Particle{});
  });
}

/// What all the files of a schema share.
struct Shared {
  const Schema& schema;
  grammar::Outlines outlines;
  XsdNames names;
  bool checks_references = keeps_every_id(schema.definitions, outlines);
  Losses losses;
  UniqueNames taken;
  /// An attribute in a namespace is declared in that namespace's file, in a group of its own, so
  /// that each use can have its own type.
  std::deque<std::pair<std::string, NamedAttribute>> qualified_attributes;
};

class FileWriter {
 public:
  FileWriter(Shared& shared, std::string_view target, xml::Writer& out)
      : shared_(shared),
        outlines_(shared.outlines),
        target_(target),
        out_(out),
        types_(out, shared.names, shared.checks_references),
        models_(out, target, shared.outlines, shared.names, shared.losses) {}

  void write_elements() {
    for (const auto& type : outlines_.types()) {
      if (type.name.is_single() && !type.patterns.empty() && type.name.ns == target_)
        write_element(type);
    }
  }

  void write_named(const Definition& definition) {
    if (definition.spec == nullptr) return;
    const auto summary = [&] {
      return definition.spec->summary(shared_.schema.settings.documentation_languages);
    };
    if (definition.spec->kind == SpecKind::datatype) {
      types_.write(grammar::value_type(definition, outlines_), definition.name, summary());
    } else if (outlines_.is_class(definition)) {
      const auto group = out_.element("xs:group", {{"name", definition.name}});
      annotate(out_, summary());
      models_.write_members(outlines_.of(definition).children);
    } else if (grammar::is_attribute_class(definition)) {
      const auto group = out_.element("xs:attributeGroup", {{"name", definition.name}});
      annotate(out_, summary());
      write_attributes(attributes_of(outlines_.of(definition), nullptr));
    }
  }

  void write_qualified_attributes() {
    for (const auto& [name, attribute] : shared_.qualified_attributes) {
      if (attribute.name->ns != target_) continue;
      const auto group = out_.element("xs:attributeGroup", {{"name", name}});
      write_attribute(attribute);
    }
  }

 private:
  struct Facts {
    bool is_id;
    bool is_exact;
  };

  void write_element(const ElementType& type) {
    const grammar::Outline outline = outlines_.content_of(type);
    if (type.patterns.size() > 1) shared_.losses.add(Loss::namesakes, type);
    if (outline.ties_attributes && type.patterns.size() == 1)
      shared_.losses.add(Loss::tied_attributes, type);
    const AttributeSet attributes = attributes_of(outline, &type);
    if (outline.children.all_symbols().symbols == SymbolSet(grammar::data_symbol))
      return write_simple_element(type, attributes);
    const auto element = out_.element("xs:element", {{"name", type.name.local}});
    if (outline.children.kind == Particle::Kind::never) out_.attribute("abstract", "true");
    annotate(out_, type.patterns.front()->documentation);
    const auto complex_type = out_.element("xs:complexType");
    models_.write_content(write_mixed(outline.children, type), type);
    write_attributes(attributes);
    write_wildcard(attributes);
  }

  /// Says whether the content is mixed, and returns its elements.
  Particle write_mixed(const Particle& children, const ElementType& type) {
    Particle elements = without_text(children);
    const SymbolSet symbols = children.all_symbols().symbols;
    if (!symbols.contains(grammar::text_symbol) && !symbols.contains(grammar::data_symbol))
      return elements;
    out_.attribute("mixed", "true");
    const Particle text = repeat(Particle::leaf(SymbolSet(grammar::text_symbol)), zero_or_more);
    const bool is_free = children.is_leaf() && children.occurs == zero_or_more;
    if (symbols.contains(grammar::data_symbol)) {
      shared_.losses.add(Loss::datatype, type);
    } else if (!is_free &&
               !grammar::are_equivalent(children, combine(Connector::interleave, elements, text))) {
      shared_.losses.add(Loss::text, type);
    }
    return elements;
  }

  void write_simple_element(const ElementType& type, const AttributeSet& attributes) {
    if (!grammar::value_type(type.patterns, outlines_, false).is_exact)
      shared_.losses.add(Loss::datatype, type);
    const auto content = grammar::value_type(type.patterns, outlines_, true);
    std::string base = types_.name_of(content);
    if (base.empty()) {
      const std::string& name = shared_.taken.claim(fmt::format("{}.content", type.name.local));
      types_.write(content, name);
      base = shared_.names.in(target_, name);
    }
    const auto element = out_.element("xs:element", {{"name", type.name.local}});
    annotate(out_, type.patterns.front()->documentation);
    const auto complex_type = out_.element("xs:complexType");
    const auto simple_content = out_.element("xs:simpleContent");
    const auto extension = out_.element("xs:extension", {{"base", base}});
    write_attributes(attributes);
    write_wildcard(attributes);
  }

  AttributeSet attributes_of(const grammar::Outline& outline, const ElementType* owner) {
    AttributeSet attributes(outline);
    // XSD reads these itself, and lets no schema declare them.
    std::erase_if(attributes.named,
                  [](const auto& each) { return each.name->ns == ns::xsd_instance; });
    bool is_exact = true;
    const bool had_one_id = attributes.keep_one_id([&](const NamedAttribute& attribute) {
      const auto [entry, is_new] = facts_.try_emplace(attribute.patterns.back());
      if (is_new) {
        const auto type = grammar::value_type(attribute.patterns, outlines_, false);
        entry->second = {type.only_type() == "ID", type.is_exact};
      }
      is_exact = is_exact && entry->second.is_exact;
      return entry->second.is_id;
    });
    if (owner != nullptr && !(is_exact && had_one_id)) shared_.losses.add(Loss::datatype, *owner);
    const auto is_partial = [](const NameClass* names) {
      return *names != NameClass{NameClass::Kind::any_name};
    };
    if (owner != nullptr &&
        std::any_of(attributes.wildcards.begin(), attributes.wildcards.end(), is_partial))
      shared_.losses.add(Loss::wildcard, *owner);
    return attributes;
  }

  void write_attributes(const AttributeSet& attributes) {
    const Definition* last = nullptr;
    for (const auto& attribute : attributes.named) {
      const std::string_view ns = attribute.name->ns.value_or("");
      if (attribute.group != nullptr) {
        if (std::exchange(last, attribute.group) != attribute.group)
          out_.leaf("xs:attributeGroup", {{"ref", shared_.names.at_home(last->name)}});
      } else if (ns.empty()) {
        write_attribute(attribute);
      } else {
        out_.leaf("xs:attributeGroup", {{"ref", shared_.names.in(ns, group_for(attribute))}});
      }
    }
  }

  void write_wildcard(const AttributeSet& attributes) {
    if (!attributes.wildcards.empty()) out_.leaf("xs:anyAttribute", {{"processContents", "skip"}});
  }

  const std::string& group_for(const NamedAttribute& attribute) {
    for (const auto& [name, known] : shared_.qualified_attributes) {
      if (known.is_declared_like(attribute)) return name;
    }
    return shared_.qualified_attributes
        .emplace_back(shared_.taken.claim(fmt::format("{}.attribute", attribute.name->local)),
                      attribute)
        .first;
  }

  void write_attribute(const NamedAttribute& attribute) {
    const auto type = grammar::value_type(attribute.patterns, outlines_, true);
    const std::string type_name = attribute.may_be_id ? types_.name_of(type) : "xs:NCName";
    const auto element = out_.element("xs:attribute", {{"name", attribute.name->local}});
    if (!attribute.name->ns.value_or("").empty()) out_.attribute("form", "qualified");
    out_.optional_attribute("type", type_name);
    const auto value = attribute.default_value();
    if (attribute.is_required) {
      out_.attribute("use", "required");
    } else if (value &&
               grammar::value_type(attribute.patterns, outlines_, false).surely_takes(*value)) {
      out_.attribute("default", *value);
    }
    annotate(out_, attribute.patterns.front()->documentation);
    if (type_name.empty()) types_.write(type);
  }

  Shared& shared_;
  grammar::Outlines& outlines_;
  std::string_view target_;
  xml::Writer& out_;
  XsdTypeWriter types_;
  XsdModelWriter models_;
  std::unordered_map<const Pattern*, Facts> facts_;
};

/// The namespaces that have something to declare, the schema's own first.
Words namespaces_of(Shared& shared) {
  Words found{shared.names.home()};
  const std::function<void(const NameClass&, bool)> add = [&](const NameClass& names,
                                                              bool is_element) {
    const std::string_view ns = names.ns.value_or("");
    if (names.is_single() && (is_element || !ns.empty()) && ns != ns::xsd_instance &&
        !contains(found, ns))
      found.push_back(ns);
    for (const auto& part : names.parts) {
      if (names.kind == NameClass::Kind::choice) add(part, is_element);
    }
  };
  for (const auto& type : shared.outlines.types()) {
    if (!type.patterns.empty()) add(type.name, true);
  }
  for (const auto& definition : shared.schema.definitions.named) {
    for_each_pattern(definition.pattern, [&](const Pattern& pattern) {
      if (const auto* attribute = pattern.as<term::Attribute>()) add(attribute->names, false);
    });
  }
  return found;
}

/// One schema document, open for declarations.
class File {
 public:
  File(Shared& shared, std::string_view target, const Words& namespaces, const std::string& stem)
      : name_(file_name(shared, target, stem)), writer_(shared, target, out_) {
    out_.comment(notice_comment(shared.schema));
    out_.start("xs:schema");
    out_.declare("xs", ns::xsd);
    for (const auto ns : namespaces) {
      if (!ns.empty()) out_.declare(shared.names.prefixes().of(ns).prefix, ns);
    }
    out_.optional_attribute("targetNamespace", target);
    for (const auto ns : namespaces) {
      if (ns == target) continue;
      const auto import = out_.element("xs:import");
      out_.optional_attribute("namespace", ns);
      out_.attribute("schemaLocation", percent_encode(file_name(shared, ns, stem)));
    }
  }

  FileWriter& writer() { return writer_; }

  OutputFile finish() {
    out_.end();
    return {name_, std::move(out_).finish()};
  }

 private:
  static std::string file_name(Shared& shared, std::string_view ns, const std::string& stem) {
    return ns == shared.names.home()
               ? stem + ".xsd"
               : fmt::format("{}-{}.xsd", stem, shared.names.prefixes().of(ns).prefix);
  }

  std::string name_;
  xml::Writer out_;

  FileWriter writer_;
};

}  // namespace

std::vector<OutputFile> xsd(const Schema& schema, const std::string& stem,
                            Diagnostics& diagnostics) {
  Shared shared{schema, {schema.definitions, {}}, XsdNames(schema)};
  for (const auto& definition : schema.definitions.named)
    shared.taken.reserve(std::string(definition.name));
  if (shared.outlines.has_inner_elements()) shared.losses.add(Loss::root);
  const Words namespaces = namespaces_of(shared);
  std::deque<File> files;
  for (const auto ns : namespaces)
    files.emplace_back(shared, ns, namespaces, stem).writer().write_elements();
  for (const auto& definition : schema.definitions.named)
    files.front().writer().write_named(definition);
  std::vector<OutputFile> result;
  for (auto& file : files) {
    file.writer().write_qualified_attributes();
    result.push_back(file.finish());
  }
  shared.losses.report("XSD", explain, diagnostics);
  return result;
}

}  // namespace oddsmith::write
