#include "analysis/explain/notation.hpp"

#include <fmt/core.h>

#include "core/base/overloaded.hpp"
#include "schema/model/spec.hpp"

namespace oddsmith::explain {
namespace {

std::string suffix_of(Occurs occurs) {
  if (occurs.is_once()) return "";
  if (occurs == optionally) return "?";
  if (occurs == zero_or_more) return "*";
  if (occurs == one_or_more) return "+";
  if (occurs.min == occurs.max) return fmt::format("{{{}}}", occurs.min);
  return fmt::format("{{{},{}}}", occurs.min,
                     occurs.max == Occurs::unbounded ? "" : std::to_string(occurs.max));
}

std::string_view separator_of(Connector connector) {
  if (connector == Connector::sequence) return ", ";
  return connector == Connector::alternate ? " | " : " & ";
}

std::string text_of(const term::Data& data) {
  std::vector<std::string> facets;
  for (const auto& facet : data.facets)
    facets.push_back(fmt::format("{}=\"{}\"", facet.name, facet.value));
  return fmt::format("xsd:{}{}", data.type, facets.empty() ? "" : " [" + join(facets, " ") + ']');
}

class Printer {
 public:
  Printer(const grammar::Grammar& grammar, const DefinitionIndex& index,
          std::vector<const Definition*>& named)
      : grammar_(grammar), index_(index), named_(named) {}

  /// The result is empty for attributes.
  std::string print(const Pattern& pattern, bool is_outermost) {
    const bool is_bare = is_outermost && pattern.occurs.is_once();
    const std::string once = std::visit(
        Overloaded{
            [](const term::Empty& /*term*/) -> std::string { return "empty"; },
            [](const term::Text& /*term*/) -> std::string { return "text"; },
            [](const term::Attribute& /*term*/) -> std::string { return ""; },
            [](const term::Value& term) { return fmt::format("'{}'", term.text); },
            [&](const term::Data& term) {
              return text_of(term) + (pattern.children.empty()
                                          ? ""
                                          : " - " + members(pattern, Connector::alternate, false));
            },
            [](const term::Element& term) {
              return term.names.is_finite() ? term.names.describe() : "any element";
            },
            [&](const term::List& /*term*/) {
              return "list(" + members(pattern, Connector::sequence, true) + ')';
            },
            [&](const term::Group& term) { return members(pattern, term.connector, is_bare); },
            [&](const term::Reference& term) { return reference(term.key); },
            [](const auto& /*term*/) -> std::string { return "nothing"; }},
        pattern.term);
    return once.empty() ? once : once + suffix_of(pattern.occurs);
  }

 private:
  std::string members(const Pattern& group, Connector connector, bool is_bare) {
    if (group.children.empty()) return connector == Connector::alternate ? "nothing" : "empty";
    std::vector<const Pattern*> shown;
    std::vector<std::string> parts;
    for (const auto& child : group.children) {
      if (child.is<term::Empty>() && connector != Connector::alternate) continue;
      if (std::string text = print(child, false); !text.empty()) {
        parts.push_back(std::move(text));
        shown.push_back(&child);
      }
    }
    if (parts.size() == 1 && is_bare) return print(*shown.front(), true);
    const std::string list = join(parts, separator_of(connector));
    return is_bare || parts.empty() ? list : '(' + list + ')';
  }

  std::string reference(std::string_view name) {
    const Definition* definition = index_.at(name);
    const grammar::SimplePattern* node = grammar_.find_named(name);
    const bool is_class =
        definition->spec != nullptr && definition->spec->kind == SpecKind::attribute_class;
    if (is_class || (node != nullptr && node->content_flags == grammar::attribute_flag)) return "";
    if (!definition->pattern.is<term::Element>() && !contains(named_, definition))
      named_.push_back(definition);
    return title_of(*definition);
  }

  const grammar::Grammar& grammar_;
  const DefinitionIndex& index_;
  std::vector<const Definition*>& named_;
};

}  // namespace

std::string title_of(const Definition& definition) {
  if (const auto* element = definition.pattern.as<term::Element>())
    return element->names.is_finite() ? element->names.describe() : "any element";
  if (definition.spec == nullptr) return std::string(definition.name);
  // A class that is spelt out as a sequence has that in its name, after any prefix.
  const std::string_view ident = definition.spec->ident;
  const auto start = definition.name.rfind(ident);
  return std::string(definition.spec->kind == SpecKind::model_class &&
                             start != std::string_view::npos
                         ? definition.name.substr(start)
                         : ident);
}

std::string format_content_model(const Pattern& pattern, const grammar::Grammar& grammar,
                                 const DefinitionIndex& index,
                                 std::vector<const Definition*>& named) {
  const std::string text = Printer(grammar, index, named).print(pattern, true);
  return text.empty() ? "empty" : text;
}

}  // namespace oddsmith::explain
