#include "odd/compile/cycles.hpp"

#include <fmt/core.h>

#include "core/limits/expansion_stack.hpp"

namespace oddsmith::compile {
namespace {

struct Link {
  std::string_view key;
  const xml::Node* origin;
};

void add_links(const Pattern& pattern, std::vector<Link>& links) {
  const auto* reference = pattern.as<term::Reference>();
  if (reference != nullptr && reference->kind != SpecKind::element)
    links.push_back({reference->key, pattern.origin});
  if (pattern.is<term::Element>()) return;
  for (const auto& child : pattern.children) add_links(child, links);
}

/// Returns what a message calls the members of a cycle that starts at this spec.
const char* plural_for(const Spec& spec) {
  if (spec.is_class()) return "classes";
  return spec.kind == SpecKind::pattern ? "patterns" : "macros";
}

/// Follows the links from each spec to those that its pattern is made of.
class CycleFinder {
 public:
  CycleFinder(const SpecTable& specs, Diagnostics& diagnostics) : diagnostics_(diagnostics) {
    for (const auto& spec : specs) {
      if (spec.kind != SpecKind::module) collect(spec, specs);
    }
  }

  bool search(const Spec& spec) {
    ExpansionStack stack(plural_for(spec), limits::reference_depth);
    try {
      visit({spec.key, spec.origin}, spec.latest().location(), stack);
      return true;
    } catch (const DiagnosticError& error) {
      diagnostics_.report(error);
      return false;
    }
  }

 private:
  void collect(const Spec& spec, const SpecTable& specs) {
    auto& links = links_[spec.key];
    for (const auto& extension : spec.extensions) add_links(extension.pattern, links);
    for_each_entry<AttributeReference>(spec.attribute_list, [&](auto& each) {
      links.push_back({each.owner, each.origin});
    });
    if (spec.kind == SpecKind::element) return;
    if (spec.content) add_links(*spec.content, links);
    for_each_entry<AttributeSpec>(spec.attribute_list, [&](const AttributeSpec& each) {
      if (each.datatype) add_links(each.datatype->item, links);
    });
    for (const auto& membership : spec.memberships()) {
      // Attributes come down from a class; the members of a model class go up into it.
      if (specs.at(membership.key).kind == SpecKind::attribute_class) {
        links.push_back({membership.key, membership.origin});
      } else {
        links_[membership.key].push_back({spec.key, membership.origin});
      }
    }
  }

  /// Returns the length of the longest chain from here. `at` is the last link that the user wrote.
  std::size_t visit(const Link& link, SourceLocation at, ExpansionStack& stack) {
    if (!diagnostics_.is_external(link.origin->location())) at = link.origin->location();
    if (const auto known = heights_.find(link.key); known != heights_.end()) return known->second;
    const auto guard = stack.enter(link.key, at);
    std::size_t height = 0;
    // Taking the links away means that a cycle is reported only once.
    for (const auto& next : std::exchange(links_[link.key], {}))
      height = std::max(height, visit(next, at, stack) + 1);
    if (height > limits::reference_depth) {
      throw DiagnosticError(
          at, Code::limit,
          fmt::format("references are nested more than {} deep", limits::reference_depth));
    }
    return heights_[link.key] = height;
  }

  Diagnostics& diagnostics_;
  std::unordered_map<std::string_view, std::vector<Link>> links_;
  std::unordered_map<std::string_view, std::size_t> heights_;
};

}  // namespace

bool check_cycles(const WorkingSchema& working, Diagnostics& diagnostics) {
  CycleFinder finder(working.specs, diagnostics);
  bool is_acyclic = true;
  // The user's own specs go first, so that a cycle is shown from their side.
  for (const bool from_source : {false, true}) {
    for (const auto& spec : working.specs) {
      if (spec.kind == SpecKind::module ||
          diagnostics.is_external(spec.latest().location()) != from_source)
        continue;
      is_acyclic = finder.search(spec) && is_acyclic;
    }
  }
  return is_acyclic;
}

}  // namespace oddsmith::compile
