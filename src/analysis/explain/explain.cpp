#include "analysis/explain/explain.hpp"

#include <fmt/core.h>

#include "analysis/compare/report.hpp"
#include "analysis/explain/explainer.hpp"
#include "analysis/explain/notation.hpp"
#include "analysis/validation/describe_pattern.hpp"

namespace oddsmith::explain {
namespace {

/// "<p>" and "p" are the same to ask about.
std::string_view bare(std::string_view name) {
  name = trim(name);
  if (name.starts_with('<') && name.ends_with('>')) name = name.substr(1, name.size() - 2);
  return name;
}

/// Returns a name without its prefix or its namespace in braces. XML's own attributes keep theirs.
std::string_view local_part(std::string_view name) {
  return name.starts_with("xml:") ? name : name.substr(name.find_last_of(":}") + 1);
}

}  // namespace

Explanation Explainer::answer(std::string_view query) && {
  const auto slash = std::min(query.find('/'), query.find('@'));
  const std::string_view name = bare(query.substr(0, slash));
  std::string_view part = slash == std::string_view::npos
                              ? ""
                              : bare(query.substr(slash + (query[slash] == '/' ? 1 : 0)));
  const std::string attribute =
      part.starts_with('@') ? '@' + std::string(local_part(part.substr(1))) : "";
  if (!attribute.empty()) part = attribute;
  if (name.empty() || (!part.empty() && !xml::is_name(part.substr(attribute.empty() ? 0 : 1))))
    throw DiagnosticError(Code::usage, fmt::format("'{}' is not something to ask about", query),
                          "write p, p/@rend or p/hi", Blame::environment);
  explain_query(name, part);
  return std::move(out_);
}

void Explainer::explain_query(std::string_view name, std::string_view part) {
  const std::vector<const ElementPattern*> elements = elements_named(name);
  for (const ElementPattern* element : elements) {
    if (part.empty()) {
      explain_element(*element);
    } else if (part.starts_with('@')) {
      explain_attribute(*element, part.substr(1));
    } else {
      explain_child(*element, part);
    }
  }
  if (!elements.empty()) return;

  const Spec* spec = odd_ == nullptr ? nullptr : odd_->specs.find_named(name);
  if (spec == nullptr && odd_ != nullptr) spec = odd_->specs.find(name, SpecKind::module);
  if (spec == nullptr) {
    explain_excluded(name);
  } else if (part.starts_with('@')) {
    explain_attribute(*spec, part.substr(1));
  } else {
    explain_spec(*spec);
  }
}

const Spec* Explainer::spec_of(const ElementPattern& element) {
  const Spec* spec = element.spec;
  return spec != nullptr && spec->kind == SpecKind::element &&
                 element.pattern->origin == &spec->latest()
             ? spec
             : nullptr;
}

std::vector<const ElementPattern*> Explainer::elements_named(std::string_view name) const {
  std::vector<const ElementPattern*> by_name;
  std::vector<const ElementPattern*> by_ident;
  for (const ElementPattern& element : loaded_.grammar().elements()) {
    if (element.names().is_single() && element.names().local == name.substr(name.find(':') + 1))
      by_name.push_back(&element);
    if (spec_of(element) != nullptr && (element.spec->ident == name || element.spec->key == name))
      by_ident.push_back(&element);
  }
  return by_name.empty() ? by_ident : by_name;
}

std::string Explainer::name_of(const ElementPattern& element) {
  return '<' + element.names().describe() + '>';
}

std::string Explainer::listed(const SimplePatterns& leaves) const {
  constexpr std::size_t max_names = 30;
  const auto names = validation::describe_names(leaves);
  return compare::format_list(names, lists_all_ || names.size() <= max_names);
}

void Explainer::add_title(const std::string& name, std::string_view summary) {
  out_.add(0, summary.empty() ? name : fmt::format("{}: {}", name, summary));
}

void Explainer::add_model(const Pattern& pattern, const std::string& label, SourceLocation at) {
  std::vector<const Definition*> named;
  out_.add(1, label + format_content_model(pattern, loaded_.grammar(), index_, named), at);
  for (std::size_t done = 0; done < named.size(); ++done) {
    const Definition& next = *named[done];
    if (next.spec != nullptr ? next.spec->is_class() : done > 2) continue;
    out_.add(2,
             fmt::format("{} = {}", title_of(next),
                         format_content_model(next.pattern, loaded_.grammar(), index_, named)),
             next.spec != nullptr ? next.spec->latest().location() : next.pattern.location());
  }
}

Explanation explain(const validation::LoadedSchema& loaded, std::string_view query,
                    bool lists_all) {
  return Explainer(loaded, lists_all).answer(query);
}

}  // namespace oddsmith::explain
