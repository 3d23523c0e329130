#include <fmt/core.h>

#include "analysis/explain/explainer.hpp"
#include "analysis/explain/notation.hpp"
#include "analysis/explain/provenance.hpp"
#include "analysis/validation/provenance.hpp"

namespace oddsmith::explain {

void Explainer::add_derivation(const ElementPattern& element, const Pattern& leaf) {
  out_.add(0, "Because");
  std::string parent = name_of(element);
  const Spec* parent_spec = spec_of(element);
  SourceLocation at = parent_spec != nullptr && parent_spec->content
                          ? parent_spec->content->location()
                          : element.pattern->location();
  for (const Definition* link : ReferencePaths(*element.pattern, index_).to(leaf)) {
    const std::string title =
        link->pattern.is<term::Element>() ? '<' + title_of(*link) + '>' : title_of(*link);
    const bool is_member =
        parent_spec != nullptr && link->spec != nullptr && parent_spec->is_class();
    if (!is_member || !add_path_to_class(*link->spec, parent_spec->key, *odd_, out_))
      out_.add(1, fmt::format("{} refers to {}", parent, title), at);
    parent = title;
    parent_spec = link->spec;
    at = parent_spec != nullptr ? parent_spec->latest().location() : link->pattern.location();
  }
  if (out_.lines.back().depth == 0 || !leaf.is<term::Element>())
    out_.add(1, parent + " declares it", leaf.location());
}

void Explainer::explain_child(const ElementPattern& parent, std::string_view name) {
  const std::vector<const ElementPattern*> children = elements_named(name);
  if (children.empty()) {
    explain_excluded(name);
    add_wildcards(parent, contains(name, ':'));
    return;
  }
  for (const SimplePattern* leaf : trimmed_grammar_.children_in(trimmed_grammar_.content(parent))) {
    if (!leaf->element->names().overlaps(children.front()->names()) &&
        !contains(children, leaf->element))
      continue;
    out_.add(0, fmt::format("{} may stand in {}", name_of(*children.front()), name_of(parent)));
    add_derivation(parent, *leaf->element->pattern);
    return;
  }
  const ElementPattern& child = *children.front();
  out_.is_allowed = false;
  out_.add(0, fmt::format("{} may not stand in {}", name_of(child), name_of(parent)));
  const validation::ProvenanceFinder provenance(odd_);
  const SimplePatterns earlier = parents_in_source(child);
  const bool was_allowed =
      spec_of(parent) != nullptr &&
      std::any_of(earlier.begin(), earlier.end(), [&](const SimplePattern* each) {
        return spec_of(*each->element) != nullptr && each->element->spec->key == parent.spec->key;
      });
  for (const auto& cause :
       {provenance.of_content(spec_of(parent)), provenance.of_misplacement(spec_of(child))}) {
    if (was_allowed && cause) out_.add(1, cause.message, cause.at);
  }
  const SimplePatterns parents = parents_in(trimmed_grammar_, child.node);
  out_.add(1,
           parents.empty() ? "it may stand in no element" : "it may stand in " + listed(parents));
  if (spec_of(parent) != nullptr && spec_of(child) != nullptr) add_fix_hint(parent, *child.spec);
}

void Explainer::add_wildcards(const ElementPattern& parent, bool is_foreign) {
  for (const SimplePattern* leaf : trimmed_grammar_.children_in(trimmed_grammar_.content(parent))) {
    if (names_of(*leaf).is_finite()) continue;
    if (is_foreign && !out_.is_allowed) {
      out_.is_allowed = true;
      out_.lines.clear();
    }
    out_.add(0, fmt::format("{} may hold {}, declared or not", name_of(parent), listed({leaf})),
             leaf->element->pattern->location());
  }
}

void Explainer::add_fix_hint(const ElementPattern& parent, const Spec& child) {
  std::vector<const Definition*> named;
  StringViews classes;
  format_content_model(parent.pattern->children.front(), loaded_.grammar(), index_, named);
  for (std::size_t done = 0; done < named.size(); ++done) {
    const Definition& next = *named[done];
    if (next.spec == nullptr) continue;
    if (next.spec->is_class()) {
      classes.push_back(next.spec->ident);
    } else {
      // Only the definitions that this adds to `named` are wanted.
      format_content_model(next.pattern, loaded_.grammar(), index_, named);
    }
  }
  out_.add(0, "To have it");
  out_.add(1, fmt::format(R"(give {} a <content> that has <elementRef key="{}"/>)", name_of(parent),
                          child.ident));
  if (!classes.empty())
    out_.add(1,
             fmt::format("or make '{}' a member of {}", child.ident, quoted_list(classes, "or")));
}

}  // namespace oddsmith::explain
