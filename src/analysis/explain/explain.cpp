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

/// Throws DiagnosticError if the text is not a query.
Query parse_query(std::string_view text) {
  const auto slash = std::min(text.find('/'), text.find('@'));
  Query query{.name = bare(text.substr(0, slash))};
  if (slash != std::string_view::npos)
    query.part = bare(text.substr(text[slash] == '/' ? slash + 1 : slash));
  if (query.part.starts_with('@')) {
    query.topic = Query::Topic::attribute;
    query.part = local_part(query.part.substr(1));
  } else if (!query.part.empty()) {
    query.topic = Query::Topic::child;
  }
  if (query.name.empty() || (query.topic != Query::Topic::whole && !xml::is_name(query.part)))
    throw DiagnosticError(Code::usage, fmt::format("'{}' is not something to ask about", text),
                          "write p, p/@rend or p/hi", Blame::environment);
  return query;
}

}  // namespace

Explanation Explainer::answer(const Query& query) && {
  const std::vector<const ElementPattern*> elements = elements_named(query.name);
  for (const ElementPattern* element : elements) {
    switch (query.topic) {
      case Query::Topic::whole: explain_element(*element); break;
      case Query::Topic::attribute: explain_attribute(*element, query.part); break;
      case Query::Topic::child: explain_child(*element, query.part); break;
    }
  }
  if (!elements.empty()) return std::move(out_);

  const Spec* spec = odd_ == nullptr ? nullptr : odd_->specs.find_named(query.name);
  if (spec == nullptr && odd_ != nullptr) spec = odd_->specs.find(query.name, SpecKind::module);
  if (spec == nullptr) {
    explain_excluded(query.name);
  } else if (query.topic == Query::Topic::attribute) {
    explain_attribute(*spec, query.part);
  } else {
    explain_spec(*spec);
  }
  return std::move(out_);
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
  return Explainer(loaded, lists_all).answer(parse_query(query));
}

}  // namespace oddsmith::explain
