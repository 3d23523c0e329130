#include "schema/grammar/grammar.hpp"

#include <fmt/core.h>

#include "core/base/overloaded.hpp"
#include "core/limits/limits.hpp"
#include "schema/datatypes/checks.hpp"

namespace oddsmith::grammar {
namespace {

void check_attribute_names(const NameClass& names, const Pattern& attribute,
                           Diagnostics& diagnostics) {
  const std::string_view ns = names.ns.value_or("");
  if (ns.starts_with("http://www.w3.org/2000/xmlns") || (ns.empty() && names.local == "xmlns")) {
    diagnostics.add({Code::bad_name, attribute.location(),
                     "a namespace declaration cannot be declared as an attribute",
                     "give the element's namespace in ns=\"...\""});
  }
  for (const auto& part : names.parts) check_attribute_names(part, attribute, diagnostics);
}

}  // namespace

class Grammar::Builder {
 public:
  Builder(Grammar& grammar, Diagnostics& diagnostics)
      : grammar_(grammar), pool_(grammar.pool_), diagnostics_(diagnostics) {}

  const SimplePattern* whole(const Pattern& pattern, const Spec* spec) {
    spec_ = spec;
    size_ = 0;
    return build(pattern);
  }

  const SimplePattern* named(std::string_view name) {
    Named& entry = grammar_.named_.at(name);
    if (entry.node == nullptr) {
      Builder inner(grammar_, diagnostics_);
      entry.node = inner.whole(entry.definition->pattern, entry.definition->spec);
      entry.size = inner.size_;
    }
    size_ += entry.size;
    return entry.node;
  }

 private:
  const SimplePattern* build(const Pattern& pattern) {
    const std::size_t before = size_;
    const SimplePattern* once = build_once(pattern);
    const auto [min, max] = pattern.occurs;
    size_ = before + (size_ - before + 1) * std::max(max == Occurs::unbounded ? min : max, 1U);
    if (size_ > limits::model_size) {
      throw DiagnosticError(
          pattern.location(), Code::limit,
          fmt::format("written out, this content model has more than {} parts", limits::model_size),
          "use smaller counts, or 'unbounded'");
    }
    return pool_.repeat(once, pattern.occurs);
  }

  const SimplePattern* children(const Pattern& pattern, Connector connector) {
    std::vector<const SimplePattern*> members;
    members.reserve(pattern.children.size());
    for (const auto& child : pattern.children) members.push_back(build(child));
    return pool_.join(connector, members);
  }

  const SimplePattern* build_once(const Pattern& pattern) {
    return std::visit(
        Overloaded{[&](const term::Empty& /*term*/) { return pool_.empty(); },
                   [&](const term::Text& /*term*/) { return pool_.text(); },
                   [&](const term::Group& term) { return children(pattern, term.connector); },
                   [&](const term::List& /*term*/) {
                     return pool_.list(children(pattern, Connector::sequence));
                   },
                   [&](const term::Reference& term) { return named(term.key); },
                   [&](const term::Data& term) {
                     datatypes::check_data(term, pattern.origin, diagnostics_);
                     return pool_.data(pattern, children(pattern, Connector::alternate));
                   },
                   [&](const term::Value& term) {
                     datatypes::check_value(term, pattern.origin, diagnostics_);
                     return pool_.value(pattern);
                   },
                   [&](const term::Attribute& term) {
                     check_attribute_names(term.names, pattern, diagnostics_);
                     return pool_.attribute(pattern, children(pattern, Connector::sequence));
                   },
                   [&](const term::Element& /*term*/) {
                     ElementPattern& element =
                         grammar_.elements_.emplace_back(ElementPattern{&pattern, spec_});
                     return element.node = pool_.element(element);
                   },
                   [&](const auto& /*term*/) { return pool_.not_allowed(); }},
        pattern.term);
  }

  Grammar& grammar_;
  PatternPool& pool_;
  Diagnostics& diagnostics_;
  const Spec* spec_ = nullptr;
  std::size_t size_ = 0;
};

Grammar::Grammar(const RngGrammar& rng_grammar, Diagnostics& diagnostics)
    : start_location_(rng_grammar.start.location()) {
  for (const auto& definition : rng_grammar.named)
    named_.emplace(definition.name, Named{&definition});
  Builder builder(*this, diagnostics);
  for (const auto& definition : rng_grammar.named) builder.named(definition.name);
  start_ = builder.whole(rng_grammar.start, nullptr);
  // Building one content can add further elements.
  for (std::size_t done = 0; done < elements_.size();) {
    ElementPattern& element = elements_[done++];
    element.content = builder.whole(element.pattern->children.front(), element.spec);
  }
  find_reachable();
}

void Grammar::find_reachable() {
  std::vector<bool> seen(pool_.size());
  for (std::vector<const SimplePattern*> pending{start_}; !pending.empty();) {
    const SimplePattern* node = pending.back();
    pending.pop_back();
    if (node == nullptr || seen[node->id]) continue;
    seen[node->id] = true;
    pending.push_back(node->element != nullptr ? node->element->content : node->first);
    pending.push_back(node->second);
  }
  for (const auto& element : elements_) {
    if (seen[element.node->id]) reachable_.push_back(&element);
  }
}

std::unordered_set<const ElementPattern*> Grammar::satisfiable_elements() const {
  // Operands come before their users, so a pass settles all but what waits for an element.
  std::vector<bool> matchable(pool_.size());
  const auto can_match = [&](const SimplePattern& node) -> bool {
    switch (node.kind) {
      case Kind::not_allowed: return false;
      case Kind::element: return matchable[node.element->content->id];
      case Kind::choice: return matchable[node.first->id] || matchable[node.second->id];
      case Kind::group:
      case Kind::interleave: return matchable[node.first->id] && matchable[node.second->id];
      case Kind::one_or_more: return matchable[node.first->id];
      default: return true;
    }
  };
  std::vector<const SimplePattern*> open;
  for (std::size_t id = 0; id < pool_.size(); ++id) open.push_back(&pool_[id]);
  for (bool has_changed = true; has_changed;) {
    const auto decided = std::erase_if(open, [&](const SimplePattern* node) {
      if (!can_match(*node)) return false;
      matchable[node->id] = true;
      return true;
    });
    has_changed = decided > 0;
  }
  std::unordered_set<const ElementPattern*> usable;
  for (const auto& element : elements_) {
    if (matchable[element.node->id]) usable.insert(&element);
  }
  return usable;
}

bool is_optional_in(const SimplePattern* node, const ElementPattern& element) {
  if (node->nullable) return true;
  switch (node->kind) {
    case Kind::choice:
      return is_optional_in(node->first, element) || is_optional_in(node->second, element);
    case Kind::group:
    case Kind::interleave:
      return is_optional_in(node->first, element) && is_optional_in(node->second, element);
    case Kind::one_or_more: return is_optional_in(node->first, element);
    default: return node->kind != Kind::not_allowed && node->element != &element;
  }
}

}  // namespace oddsmith::grammar
