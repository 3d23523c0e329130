#include "output/schema_writers/xsd_models.hpp"

#include "output/schema_writers/occurs.hpp"
#include "schema/automata/determinise.hpp"

namespace oddsmith::schema_writers {
namespace {

using automata::Particle;
using automata::Symbol;
using automata::SymbolSet;

constexpr std::string_view other = "##other";
constexpr std::string_view local = "##local";

std::string_view listed(std::string_view ns) { return ns.empty() ? local : ns; }

}  // namespace

void XsdModelWriter::write_content(const Particle& children, const automata::ElementType& owner) {
  if (children.kind == Particle::Kind::empty || children.kind == Particle::Kind::never) {
    // With no particle at all, XSD would forbid even the white space that RELAX NG allows.
    const auto sequence = out_.element("xs:sequence");
    out_.leaf("xs:sequence");
    return;
  }
  Particle model = with_xsd_wildcards(children, owner);
  if (fits_all_group(model)) {
    const auto all = out_.element("xs:all");
    write_occurs(out_, model.occurs);
    for (const auto& child : model.children) write_choices({.rest = child.symbols}, child.occurs);
    return;
  }
  const auto [result, is_exact] = automata::determinise(std::move(model));
  if (!is_exact) approximations_.add(Approximation::order, owner);
  if (!result.is_leaf()) {
    write_particle(result);
    return;
  }
  const auto sequence = out_.element("xs:sequence");
  write_leaf(result);
}

bool XsdModelWriter::is_named_element(const Particle& particle) const {
  const auto symbols = particle.symbols.members();
  return symbols.size() == 1 && symbols.front() < complex_types_.types().size();
}

bool XsdModelWriter::fits_all_group(const Particle& model) const {
  if (!model.is_group(Connector::interleave) || model.occurs.max > 1) return false;
  return model.all_symbols().symbols.members().size() == model.children.size() &&
         std::all_of(model.children.begin(), model.children.end(), [&](const Particle& child) {
           return is_named_element(child) && child.occurs.max == 1;
         });
}

/// A wildcard of XSD takes whole namespaces, and "##other" leaves out the empty one too.
StringViews XsdModelWriter::namespaces_of(const NameClass& wildcard) const {
  if (wildcard.kind == NameClass::Kind::any_in_namespace) return {listed(wildcard.ns.value_or(""))};
  StringViews result{other};
  for (const auto ns : {target_, std::string_view()}) {
    const bool is_excepted =
        contains(wildcard.parts, NameClass{NameClass::Kind::any_in_namespace, ns});
    if (!is_excepted && !contains(result, listed(ns))) result.push_back(listed(ns));
  }
  return result;
}

Symbol XsdModelWriter::wildcard_symbol(std::string_view namespaces) {
  if (!contains(wildcards_, namespaces)) wildcards_.push_back(namespaces);
  return complex_types_.types().size() +
         static_cast<Symbol>(std::find(wildcards_.begin(), wildcards_.end(), namespaces) -
                             wildcards_.begin());
}

/// An element that a wildcard of the same model also matches becomes that wildcard, so that no
/// two symbols overlap.
Particle XsdModelWriter::with_xsd_wildcards(const Particle& children,
                                            const automata::ElementType& owner) {
  const auto& types = complex_types_.types();
  StringViews open;
  for (const Symbol symbol : children.all_symbols().symbols.members()) {
    if (types[symbol].name.is_single()) continue;
    for (const auto each : namespaces_of(types[symbol].name)) open.push_back(each);
  }
  if (open.empty()) return children;
  approximations_.add(Approximation::wildcard, owner);
  const auto widest = [&](std::string_view ns) {
    return contains(open, other) && ns != local && ns != target_ ? other : ns;
  };
  return automata::transform(children, [&](Particle part) {
    if (!part.is_leaf()) return part;
    SymbolSet symbols;
    for (const Symbol symbol : part.symbols.members()) {
      const NameClass& name = types[symbol].name;
      for (const auto ns :
           name.is_single() ? StringViews{listed(name.ns.value_or(""))} : namespaces_of(name)) {
        symbols |= SymbolSet(contains(open, widest(ns)) ? wildcard_symbol(widest(ns)) : symbol);
      }
    }
    return Particle::leaf(std::move(symbols), std::move(part.classes));
  });
}

void XsdModelWriter::write_particle(const Particle& particle) {
  if (particle.is_leaf()) {
    write_leaf(particle);
    return;
  }
  const auto group =
      out_.element(particle.connector == Connector::alternate ? "xs:choice" : "xs:sequence");
  write_occurs(out_, particle.occurs);
  for (const auto& child : particle.children) write_particle(child);
}

void XsdModelWriter::write_leaf(const Particle& leaf) {
  const automata::ClassPartition partition = complex_types_.partition(leaf);
  if (partition.classes.size() + partition.rest.members().size() == 1) {
    write_choices(partition, leaf.occurs);
    return;
  }
  const auto choice = out_.element("xs:choice");
  write_occurs(out_, leaf.occurs);
  write_choices(partition, {});
}

void XsdModelWriter::write_members(const Particle& leaf) {
  const auto choice = out_.element("xs:choice");
  write_choices(complex_types_.partition(leaf), {});
}

void XsdModelWriter::write_choices(const automata::ClassPartition& partition, Occurs occurs) {
  const auto& types = complex_types_.types();
  for (const Definition* each : partition.classes) {
    const auto group = out_.element("xs:group", {{"ref", names_.qname_in_target(each->name)}});
    write_occurs(out_, occurs);
  }
  for (const Symbol symbol : partition.rest.members()) {
    const auto particle =
        symbol < types.size()
            ? out_.element("xs:element", {{"ref", names_.in(types[symbol].name.ns.value_or(""),
                                                            types[symbol].name.local)}})
            : out_.element("xs:any", {{"namespace", wildcards_[symbol - types.size()]},
                                      {"processContents", "skip"}});
    write_occurs(out_, occurs);
  }
}

}  // namespace oddsmith::schema_writers
