#include "output/schema_writers/modular_dtd.hpp"

#include <fmt/core.h>

#include <optional>

#include "core/base/uri.hpp"
#include "output/schema_writers/dtd_entities.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/layout.hpp"
#include "schema/dtd/sgml_declarations.hpp"

namespace oddsmith::schema_writers {
namespace {

constexpr std::string_view preliminaries = R"(
<!-- Local changes to parameter entities come first, since the first declaration binds. -->
<!ENTITY % TEI.extensions.ent ''>
%TEI.extensions.ent;

<!-- With TEI.XML set to INCLUDE, declarations have no tag omission flags. -->
<!ENTITY % TEI.XML 'IGNORE'>
<![%TEI.XML;[
<!ENTITY % om.RO ''>
<!ENTITY % om.RR ''>
]]>
<!ENTITY % om.RO '- O'>
<!ENTITY % om.RR '- -'>

<!-- Set a module to IGNORE to switch it off. -->
)";

constexpr std::string_view local_declarations = R"(
<!-- Local elements come here, where they can use every entity. -->
<!ENTITY % TEI.extensions.dtd ''>
%TEI.extensions.dtd;
)";

struct Module {
  std::string_view ident;
  std::string name;  ///< It is unique, and is fit to name an entity and a file.
  std::string elements;
};

std::string embed(std::string_view entity, std::string_view file) {
  return fmt::format("<!ENTITY % TEI.{0} SYSTEM '{1}'>\n%TEI.{0};\n", entity, file);
}

class ModularWriter {
 public:
  ModularWriter(const CompiledOdd& schema, const std::string& stem)
      : schema_(schema),
        stem_(stem),
        declarations_(schema, DtdDeclarations::EmptyClasses::keep),
        entities_(schema, declarations_) {
    for (const auto& line : generated_header(schema))
      header_comment_ += dtd::ascii_comment_line(line);
    for (const auto* name : {"extensions", "xml", "elementnames", "elementclasses", "driver"})
      taken_.reserve(name);
    for (const auto& type : declarations_.complex_types().types()) {
      add_complex_type(type);
    }
  }

  std::vector<OutputFile> write(Diagnostics& diagnostics) && {
    const auto& types = declarations_.complex_types().types();
    for (automata::Symbol symbol = 0; symbol < types.size(); ++symbol) {
      if (DtdDeclarations::is_element(types[symbol])) declare(symbol);
    }
    for (const auto& entry : entities_.module_declarations()) module(entry.first);
    add(stem_ + ".dtd", driver());
    add(stem_ + "-xml.dtd", xml_driver());
    add("names.ent", entities_.name_declarations());
    add("classes.ent", entities_.class_declarations());
    for (const auto& each : modules_) {
      const auto attributes = entities_.module_declarations().find(each.ident);
      add(fmt::format("modules/{}.ent", each.name),
          attributes == entities_.module_declarations().end() ? "" : attributes->second);
      add(fmt::format("modules/{}.dtd", each.name), each.elements);
    }
    files_.push_back({stem_ + "-dtd/sgml.dcl", dtd::modular_sgml_declaration()});
    declarations_.report(diagnostics);
    return std::move(files_);
  }

 private:
  void add(const std::string& name, const std::string& text) {
    files_.push_back({fmt::format("{}-dtd/{}", stem_, name), header_comment_ + text});
  }

  /// What is in no module goes into one that is named after the schema.
  Module& module(std::string_view ident) {
    for (auto& each : modules_) {
      if (each.ident == ident) return each;
    }
    std::string name = sanitize_name(std::string(ident.empty() ? schema_.settings.ident : ident));
    // Some file systems do not tell capitals from small letters.
    name += taken_.make_unique_name(ascii_lower(name)).substr(name.size());
    return modules_.emplace_back(Module{ident, name});
  }

  void add_complex_type(const automata::ElementType& type) {
    complex_types_.push_back(DtdDeclarations::is_element(type)
                                 ? declarations_.complex_types().content_of(type)
                                 : automata::ComplexType{});
    const auto symbols = complex_types_.back().children.all_symbols().symbols;
    if (symbols.contains(automata::text_symbol)) among_text_ |= symbols;
  }

  void declare(automata::Symbol symbol) {
    const automata::ElementType& type = declarations_.complex_types().types()[symbol];
    const automata::ComplexType& complex_type = complex_types_[symbol];
    if (complex_type.children.kind == automata::Particle::Kind::never) return;
    const std::string model = declarations_.content_model(
        complex_type.children, [this](const auto& leaf) { return entities_.format(leaf); }, &type);
    const std::string macro = entities_.macro_for(type, model);
    const AttributeSet attributes = declarations_.attributes_of(type, complex_type);
    // Amid text, nothing would show where an element ends.
    const std::string_view omission =
        model != "EMPTY" && among_text_.contains(symbol) ? "RR" : "RO";
    const std::string& guard = entities_.guard(symbol);
    std::string& out = module(type.spec == nullptr ? "" : type.spec->module).elements;
    out += fmt::format("\n{0}<!ENTITY % {1} 'INCLUDE'>\n<![%{1};[\n",
                       dtd::ascii_comment_line(type.patterns.front()->documentation), guard);
    for (const bool is_prefixed : {false, true}) {
      const std::string name =
          is_prefixed ? declarations_.prefixed_name(symbol) : fmt::format("%n.{};", guard);
      if (name.empty()) continue;
      out += fmt::format("<!ELEMENT {} %om.{}; ", name, omission);
      dtd::append_wrapped(out, macro.empty() ? model : macro);
      auto definitions = declarations_.namespace_definitions(symbol, attributes, is_prefixed);
      for (auto& each : entities_.attribute_list(attributes))
        definitions.push_back(std::move(each));
      if (auto form = form_attribute(type, attributes)) definitions.push_back(std::move(*form));
      out.append(">\n").append(dtd::format_attlist(name, definitions, 2));
    }
    out += "]]>\n";
  }

  /// TEIform keeps the standard name, whatever an altIdent or an n. entity makes of it.
  static std::optional<std::string> form_attribute(const automata::ElementType& type,
                                                   const AttributeSet& attributes) {
    const auto is_form = [](const NamedAttribute& each) { return each.name->local == "TEIform"; };
    if (std::any_of(attributes.named.begin(), attributes.named.end(), is_form)) return std::nullopt;
    const bool has_own_spec = type.spec != nullptr && type.spec->kind == SpecKind::element &&
                              type.patterns.front()->origin == &type.spec->latest();
    return "TEIform CDATA " +
           dtd::attribute_literal(has_own_spec ? type.spec->ident : type.name.local);
  }

  std::string module_files(std::string_view extension) const {
    std::string text;
    for (const auto& each : modules_) {
      const std::string file = fmt::format("{}.{}", each.name, extension);
      text += fmt::format("<![%TEI.{};[\n{}]]>\n", each.name, embed(file, "modules/" + file));
    }
    return text;
  }

  std::string driver() const {
    std::string text(preliminaries);
    for (const auto& each : modules_)
      text += fmt::format("<!ENTITY % TEI.{} 'INCLUDE'>\n", each.name);
    return text + "\n<!-- The names of elements. -->\n" + embed("elementNames", "names.ent") +
           "\n<!-- The attributes that modules give to classes. -->\n" + module_files("ent") +
           "\n<!-- Classes and macros. -->\n" + embed("elementClasses", "classes.ent") +
           std::string(local_declarations) + "\n<!-- Elements. -->\n" + module_files("dtd");
  }

  std::string xml_driver() const {
    return "\n<!ENTITY % TEI.XML 'INCLUDE'>\n" + embed("driver", percent_encode(stem_) + ".dtd");
  }

  const CompiledOdd& schema_;
  const std::string& stem_;
  DtdDeclarations declarations_;
  DtdEntities entities_;
  std::string header_comment_;
  UniqueNames taken_;
  std::deque<Module> modules_;
  std::vector<automata::ComplexType> complex_types_;  ///< The index is the element's symbol.
  automata::SymbolSet among_text_;
  std::vector<OutputFile> files_;
};

}  // namespace

std::vector<OutputFile> modular_dtd(const CompiledOdd& schema, const std::string& stem,
                                    Diagnostics& diagnostics) {
  return ModularWriter(schema, stem).write(diagnostics);
}

}  // namespace oddsmith::schema_writers
