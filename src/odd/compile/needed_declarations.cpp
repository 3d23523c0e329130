#include "odd/compile/needed_declarations.hpp"

#include <set>

#include "core/xml/node_factory.hpp"
#include "odd/compile/constraint_sources.hpp"
#include "odd/compile/xpath_names.hpp"

namespace oddsmith::compile {
namespace {

enum class SymbolKind { prefix, variable, key, function, id };

/// This is what one part of a Schematron schema declares, and another uses.
using Symbol = std::pair<SymbolKind, std::string_view>;
using Symbols = std::set<Symbol>;

/// Returns nothing for what is local to a rule or a function, too.
std::optional<Symbol> symbol_declared_by(const xml::Node& node) {
  const std::string_view tag = node.local();
  if (node.is_in(ns::xslt)) {
    if (tag == "key") return Symbol{SymbolKind::key, node.trimmed_attribute("name")};
    if (tag == "function") return Symbol{SymbolKind::function, node.trimmed_attribute("name")};
    if (tag == "variable" || tag == "param")
      return Symbol{SymbolKind::variable, node.trimmed_attribute("name")};
  } else if (node.is_in(ns::schematron)) {
    if (tag == "ns") return Symbol{SymbolKind::prefix, node.trimmed_attribute("prefix")};
    if (tag == "let") return Symbol{SymbolKind::variable, node.trimmed_attribute("name")};
    if (tag == "diagnostic" || tag == "property" || node.trimmed_attribute("abstract") == "true")
      return Symbol{SymbolKind::id, node.trimmed_attribute("id")};
  }
  return std::nullopt;
}

/// Calls `visit` on the declarations of a constraint that other constraints can see.
template <class Visit>
void for_each_declaration(const xml::Node& body, const Visit& visit) {
  xml::walk(body, [&](const xml::Node& node) {
    const auto symbol = symbol_declared_by(node);
    if (symbol) visit(node, *symbol);
    return !symbol && node.is_in(ns::schematron) && node.local() != "rule";
  });
}

void add_uses(const xml::Attribute& attribute, Symbols& used) {
  if (is_one_of("is-a rule diagnostics properties", attribute.name->qualified)) {
    for (const std::string_view id : split_whitespace(attribute.value))
      used.emplace(SymbolKind::id, id);
  }
  if (!holds_xpath(attribute)) return;
  for (const XPathName& name : names_in_xpath(attribute.value)) {
    used.emplace(SymbolKind::prefix, name.prefix());
    if (name.role == XPathName::Role::variable) used.emplace(SymbolKind::variable, name.qualified);
    if (name.role == XPathName::Role::function) used.emplace(SymbolKind::function, name.qualified);
    if (name.role == XPathName::Role::key) used.emplace(SymbolKind::key, name.qualified);
  }
}

/// Adds what a node and all in it use, but for the variables that it declares itself.
void add_uses(const xml::Node& top, Symbols& used) {
  Symbols found;
  Symbols local;
  const auto look_at = [&](const xml::Node& node) {
    if (const auto symbol = symbol_declared_by(node); symbol && &node != &top)
      local.insert(*symbol);
    for (const xml::Attribute& attribute : node.attributes) add_uses(attribute, found);
    return true;
  };
  look_at(top);
  xml::walk(top, look_at);
  std::set_difference(found.begin(), found.end(), local.begin(), local.end(),
                      std::inserter(used, used.end()));
}

/// A declaration may use further ones, so this goes on until no more are found.
std::set<const xml::Node*> find_needed(const SpecSet& spec_set) {
  Symbols used;
  Symbols declared;
  const UsageIndex usage(spec_set.specs);
  for (const ConstraintSource& source : find_constraints(spec_set, usage)) {
    add_uses(*source.body, used);
    for_each_declaration(
        *source.body, [&](const xml::Node& /*node*/, Symbol symbol) { declared.insert(symbol); });
  }

  std::set<const xml::Node*> needed;
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (const SourceConstraint& each : spec_set.source_constraints) {
      if (each.constraint.body == nullptr) continue;
      // Several declarations can make one key, and a function has one for each number of arguments.
      Symbols taken;
      for_each_declaration(*each.constraint.body, [&](const xml::Node& node, Symbol symbol) {
        if (!used.contains(symbol) || declared.contains(symbol)) return;
        taken.insert(symbol);
        needed.insert(&node);
        add_uses(node, used);
        has_grown = true;
      });
      declared.merge(taken);
    }
  }
  return needed;
}

xml::Node& deep_copy(const xml::Node& original, xml::NodeFactory& tree) {
  xml::Node& made = tree.shallow_copy(original);
  for (const xml::Node& child : original.children()) tree.append(made, deep_copy(child, tree));
  return made;
}

/// A rule, a diagnostic and a property each need an element around them.
xml::Node& copy_with_parent(const xml::Node& declaration, xml::NodeFactory& tree) {
  xml::Node& made = deep_copy(declaration, tree);
  constexpr StringTable<std::string_view, 3> parents{
      {{"rule", "pattern"}, {"diagnostic", "diagnostics"}, {"property", "properties"}}};
  const auto name = lookup(parents, declaration.local());
  if (!name) return made;
  xml::Node& parent = tree.element(*name, declaration.location());
  tree.append(parent, made);
  return parent;
}

}  // namespace

std::vector<Constraint> needed_declarations(const SpecSet& spec_set, xml::Arena& arena) {
  const std::set<const xml::Node*> needed = find_needed(spec_set);
  xml::NodeFactory tree(arena, "sch", ns::schematron);
  std::vector<Constraint> constraints;
  for (const SourceConstraint& each : spec_set.source_constraints) {
    const xml::Node* whole = each.constraint.body;
    if (whole == nullptr) continue;
    xml::Node& body = tree.shallow_copy(*whole);
    body.parent = whole->parent;
    for_each_declaration(*whole, [&](const xml::Node& node, Symbol /*symbol*/) {
      if (needed.contains(&node)) tree.append(body, copy_with_parent(node, tree));
    });
    if (body.first_child != nullptr) constraints.emplace_back(each.constraint).body = &body;
  }
  return constraints;
}

}  // namespace oddsmith::compile
