#include <fmt/core.h>

#include "explain/explainer.hpp"
#include "explain/history.hpp"
#include "explain/notation.hpp"
#include "validate/causes.hpp"

namespace oddsmith::explain {

void Explainer::add_route(const Element& element, const Pattern& leaf) {
  out_.add(0, "Because");
  std::string holder = name_of(element);
  const Spec* holder_spec = spec_of(element);
  Position at = holder_spec != nullptr && holder_spec->content ? holder_spec->content->position()
                                                               : element.pattern->position();
  for (const Definition* link : Routes(*element.pattern, index_).to(leaf)) {
    const std::string title =
        link->pattern.is<term::Element>() ? '<' + title_of(*link) + '>' : title_of(*link);
    const bool is_member =
        holder_spec != nullptr && link->spec != nullptr && holder_spec->is_class();
    if (!is_member || !add_path_to_class(*link->spec, holder_spec->key, *odd_, out_))
      out_.add(1, fmt::format("{} refers to {}", holder, title), at);
    holder = title;
    holder_spec = link->spec;
    at = holder_spec != nullptr ? holder_spec->latest().position() : link->pattern.position();
  }
  if (out_.lines.back().depth == 0 || !leaf.is<term::Element>())
    out_.add(1, holder + " declares it", leaf.position());
}

void Explainer::tell_of_child(const Element& parent, std::string_view name) {
  const std::vector<const Element*> children = elements_named(name);
  if (children.empty()) {
    tell_of_absent(name);
    return add_wildcards(parent, contains(name, ':'));
  }
  for (const Node* leaf : side_.children_in(side_.content(parent))) {
    if (!leaf->element->names().overlaps(children.front()->names()) &&
        !contains(children, leaf->element))
      continue;
    out_.add(0, fmt::format("{} may stand in {}", name_of(*children.front()), name_of(parent)));
    return add_route(parent, *leaf->element->pattern);
  }
  const Element& child = *children.front();
  out_.is_allowed = false;
  out_.add(0, fmt::format("{} may not stand in {}", name_of(child), name_of(parent)));
  const validation::Causes causes(odd_);
  const Nodes earlier = parents_in_source(child);
  const bool was_allowed =
      spec_of(parent) != nullptr &&
      std::any_of(earlier.begin(), earlier.end(), [&](const Node* each) {
        return spec_of(*each->element) != nullptr && each->element->spec->key == parent.spec->key;
      });
  for (const auto& cause :
       {causes.of_content(spec_of(parent)), causes.of_misplacement(spec_of(child))}) {
    if (was_allowed && cause) out_.add(1, replace_all(cause.message, " here", ""), cause.at);
  }
  const Nodes parents = parents_in(side_, child.node);
  out_.add(1,
           parents.empty() ? "it may stand in no element" : "it may stand in " + listed(parents));
  if (spec_of(parent) != nullptr && spec_of(child) != nullptr) add_remedy(parent, *child.spec);
}

void Explainer::add_wildcards(const Element& parent, bool is_foreign) {
  for (const Node* leaf : side_.children_in(side_.content(parent))) {
    if (names_of(*leaf).is_finite()) continue;
    if (is_foreign && !std::exchange(out_.is_allowed, true)) out_.lines.clear();
    out_.add(0, fmt::format("{} may hold {}, declared or not", name_of(parent), listed({leaf})),
             leaf->element->pattern->position());
  }
}

void Explainer::add_remedy(const Element& parent, const Spec& child) {
  std::vector<const Definition*> named;
  Words classes;
  notation_of(parent.pattern->children.front(), rules_.grammar(), index_, named);
  for (std::size_t done = 0; done < named.size(); ++done) {
    const Definition& next = *named[done];
    if (next.spec == nullptr) continue;
    next.spec->is_class() ? classes.push_back(next.spec->ident)
                          : void(notation_of(next.pattern, rules_.grammar(), index_, named));
  }
  out_.add(0, "To have it");
  out_.add(1, fmt::format(R"(give {} a <content> that has <elementRef key="{}"/>)", name_of(parent),
                          child.ident));
  if (!classes.empty())
    out_.add(1,
             fmt::format("or make '{}' a member of {}", child.ident, quoted_list(classes, "or")));
}

}  // namespace oddsmith::explain
