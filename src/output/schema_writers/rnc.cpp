#include "output/schema_writers/rnc.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/overloaded.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "output/schema_writers/rnc_text.hpp"
#include "output/schema_writers/sch.hpp"

namespace oddsmith::schema_writers {
namespace {

using compact::indented;
using compact::literal;

bool fits(std::string_view text, std::size_t beside) {
  return text.size() + beside <= compact::line_width - 12 && !contains(text, '\n');
}

std::string_view operator_for(Connector connector) {
  if (connector == Connector::sequence) return ", ";
  return connector == Connector::alternate ? " | " : " & ";
}

std::string keyword_for(const Pattern& leaf) {
  if (leaf.is<term::Text>()) return "text";
  return leaf.is<term::Empty>() ? "empty" : "notAllowed";
}

/// Puts the parts on one line if they fit, or else one on each line. Short names fill their lines.
std::string join_patterns(const std::vector<std::string>& parts, Connector connector) {
  const std::string_view mark = operator_for(connector);
  if (std::string flat = join(parts, mark); fits(flat, 0)) return flat;
  if (connector == Connector::sequence) return join(parts, ",\n");
  const bool fills =
      std::all_of(parts.begin(), parts.end(), [](const auto& part) { return fits(part, 50); });
  std::string result;
  std::size_t line_start = 0;
  for (const auto& part : parts) {
    if (fills && !result.empty() && fits(part, result.size() - line_start)) {
      result += mark;
    } else if (!result.empty()) {
      line_start = result.size();
      result.append("\n").append(mark.substr(1));
    }
    result += result.empty() ? part : indented(part);
  }
  return result;
}

std::string braced(const std::string& head, const std::string& body) {
  if (fits(body, head.size())) return fmt::format("{} {{ {} }}", head, body);
  return fmt::format("{} {{\n  {}\n}}", head, indented(body));
}

std::string parenthesised(const std::string& text) {
  return fmt::format("({})", indented(text, 1));
}

class RncWriter {
 public:
  explicit RncWriter(const CompiledOdd& schema) : schema_(schema), prefixes_(schema, "") {}

  std::string grammar() {
    std::string body = '\n' + definition("start", schema_.rng_grammar.start);
    const Spec* last = nullptr;
    for (const auto& each : schema_.rng_grammar.named) {
      body += '\n';
      // A spec's first definition gets its description. An element carries its own.
      if (std::exchange(last, each.spec) != each.spec && each.spec != nullptr &&
          each.spec->kind != SpecKind::element) {
        body += compact::comment("#", each.spec->summary(schema_.settings.documentation_languages));
      }
      body += definition(compact::identifier(each.name), each.pattern);
    }
    const auto constraints = embedded_constraints(schema_);
    if (!constraints.empty()) body += "\n# Schematron constraints\n\n";
    for (const xml::Node* part : constraints)
      body.append(compact::annotation(*part, prefixes_)).append("\n");
    return preamble() + body;
  }

 private:
  std::string preamble() const {
    std::string text;
    for (const auto& line : generated_header(schema_)) text += compact::comment("#", line);
    for (const auto& entry : prefixes_.entries()) {
      const bool is_default = entry.ns == schema_.settings.default_namespace();
      if (entry.ns == ns::xml || (entry.ns.empty() && !is_default && !uses_empty_namespace_))
        continue;
      text += fmt::format("\n{}namespace {} = {}", is_default ? "default " : "",
                          compact::identifier(entry.prefix), literal(entry.ns));
    }
    if (uses_id_types_) text += "\ndatatypes dtd = " + literal(ns::dtd_datatypes);
    return text + '\n';
  }

  std::string definition(const std::string& name, const Pattern& pattern) {
    const std::string text = expression(pattern);
    return fits(text, name.size()) ? fmt::format("{} = {}\n", name, text)
                                   : fmt::format("{} =\n  {}\n", name, indented(text));
  }

  /// Where the whole of a definition or of a pair of braces stands, no parentheses are needed.
  std::string expression(const Pattern& pattern) {
    if (!pattern.occurs.is_once()) return join_patterns(occurrences(pattern), Connector::sequence);
    const auto* group = pattern.as<term::Group>();
    if (group == nullptr || !pattern.documentation.empty()) return primary(pattern);
    return members(pattern, *group);
  }

  std::string members(const Pattern& pattern, const term::Group& group) {
    std::vector<std::string> parts;
    for (const auto& child : pattern.children) {
      auto copies = occurrences(child);
      if (copies.size() > 1 && group.connector != Connector::sequence)
        copies = {parenthesised(join_patterns(copies, Connector::sequence))};
      std::move(copies.begin(), copies.end(), std::back_inserter(parts));
    }
    return join_patterns(parts, group.connector);
  }

  std::vector<std::string> occurrences(const Pattern& pattern) {
    const auto [min, max] = pattern.occurs;
    const std::string once = primary(pattern);
    std::vector<std::string> copies(min, once);
    if (max != Occurs::unbounded) {
      copies.insert(copies.end(), max - min, once + '?');
    } else if (copies.empty()) {
      copies.push_back(once + '*');
    } else {
      copies.back() += '+';
    }
    return copies;
  }

  std::string primary(const Pattern& pattern) {
    return compact::comment("##", pattern.documentation) +
           std::visit(
               Overloaded{
                   [&](const term::Reference& term) { return compact::identifier(term.key); },
                   [&](const term::Group& term) { return parenthesised(members(pattern, term)); },
                   [&](const term::List& /*term*/) {
                     return braced("list", expression(pattern.children.front()));
                   },
                   [&](const term::Data& term) { return data(pattern, term); },
                   [&](const term::Value& term) { return value(pattern, term); },
                   [&](const term::Element& term) {
                     return braced(
                         "element " + names(term.names, schema_.settings.default_namespace()),
                         expression(pattern.children.front()));
                   },
                   [&](const term::Attribute& term) { return attribute(pattern, term); },
                   [&](const auto& /*term*/) { return keyword_for(pattern); }},
               pattern.term);
  }

  std::string attribute(const Pattern& pattern, const term::Attribute& term) {
    std::string text =
        braced("attribute " + names(term.names, ""), expression(pattern.children.front()));
    if (!term.default_value) return text;
    return fmt::format("[ {}:defaultValue = {} ]\n{}", prefixes_.of(ns::annotations, "a").prefix,
                       literal(*term.default_value), text);
  }

  std::string type_name(std::string_view library, std::string_view type) {
    uses_id_types_ = uses_id_types_ || library == ns::dtd_datatypes;
    if (library.empty()) return std::string(type);
    return fmt::format("{}:{}", library == ns::xsd_datatypes ? "xsd" : "dtd", type);
  }

  std::string data(const Pattern& pattern, const term::Data& term) {
    std::vector<std::string> facets;
    for (const auto& facet : term.facets)
      facets.push_back(fmt::format("{} = {}", facet.name, literal(facet.value)));
    std::string text = type_name(term.library, term.type);
    if (!facets.empty())
      text = braced(text, join(facets, fits(join(facets, " "), 16) ? " " : "\n"));
    return pattern.children.empty()
               ? text
               : parenthesised(text + " - " + primary(pattern.children.front()));
  }

  std::string value(const Pattern& pattern, const term::Value& term) {
    if (term.type.empty()) return literal(term.text);
    std::string text(term.text);
    if (const auto colon = text.find(':'); term.type == "QName" && colon != std::string::npos) {
      const std::string prefix(trim(text.substr(0, colon)));
      text.replace(0, colon,
                   prefixes_.of(pattern.origin->namespace_of(prefix).value_or(""), prefix).prefix);
    }
    return type_name(term.library, term.type) + ' ' + literal(text);
  }

  std::string names(const NameClass& name_class, std::string_view unprefixed) {
    using Kind = NameClass::Kind;
    const std::string_view ns = name_class.ns.value_or("");
    if (name_class.is_single() && ns == unprefixed) return std::string(name_class.local);
    std::vector<std::string> parts;
    for (const auto& part : name_class.parts) {
      const std::string text = names(part, unprefixed);
      parts.push_back(part.parts.empty() || part.kind == Kind::choice ? text : parenthesised(text));
    }
    std::string choice = parts.size() == 1 ? parts.front() : parenthesised(join(parts, " | "));
    if (name_class.kind == Kind::choice) return choice;
    uses_empty_namespace_ =
        uses_empty_namespace_ || (name_class.kind != Kind::any_name && ns.empty());
    const std::string stem = name_class.kind == Kind::any_name
                                 ? "*"
                                 : fmt::format("{}:{}", prefixes_.of(ns).prefix,
                                               name_class.is_single() ? name_class.local : "*");
    return parts.empty() ? stem : stem + " - " + choice;
  }

  const CompiledOdd& schema_;
  Prefixes prefixes_;
  bool uses_empty_namespace_ = false;
  bool uses_id_types_ = false;
};

}  // namespace

std::string rnc(const CompiledOdd& schema) { return RncWriter(schema).grammar(); }

}  // namespace oddsmith::schema_writers
