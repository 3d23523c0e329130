#include "schema/schematron/expression_compiler.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/optimizer/optimizer.hpp"

namespace oddsmith::schematron {
namespace {

/// Returns where the brace is that closes the one at the start of a text.
std::size_t find_closing_brace(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\'' || text[at] == '"') at = text.find(text[at], at + 1);
    if (at == std::string_view::npos) break;
    if (text[at] == '{') ++depth;
    if (text[at] == '}' && --depth == 0) return at;
  }
  throw xpath::Error("a '{' is not closed", xpath::Error::Kind::syntax,
                     "for the character itself, write '{{'");
}

/// An included stylesheet has a version of its own.
std::optional<bool> is_in_xslt1(const xml::Node& element) {
  for (const xml::Node* each = &element; each != nullptr; each = each->parent) {
    if (each->is(ns::xslt, "stylesheet") || each->is(ns::xslt, "transform"))
      return each->trimmed_attribute("version") == "1.0";
  }
  return std::nullopt;
}

}  // namespace

std::shared_ptr<const xpath::Environment> ExpressionCompiler::environment_at(
    const xml::Node& element) {
  const std::string_view default_namespace =
      element.inherited("xpath-default-namespace").value_or("");
  const std::optional<bool> is_xslt1 = is_in_xslt1(element);
  const bool xpath1_compat = is_xslt1.value_or(is_xpath1_);
  auto& known = environments_[{element.bindings, element.source, default_namespace, xpath1_compat}];
  if (known) return known;
  xpath::Namespaces namespaces{{"", std::string(default_namespace)}};
  const auto add_declared_by_schema = [&] {
    for (const auto& [prefix, uri] : schema_.namespaces) namespaces.emplace(prefix, uri);
  };
  // An sch:ns comes first in the schema, and a stylesheet's own declarations in that.
  if (!is_xslt1) add_declared_by_schema();
  for (const xml::NamespaceBinding* each = element.bindings; each != nullptr; each = each->outer)
    namespaces.emplace(each->prefix, each->uri);
  add_declared_by_schema();
  namespaces.merge(xpath::predeclared_namespaces());
  known = std::make_shared<const xpath::Environment>(
      xpath::Environment{std::move(namespaces), element.source->uri, xpath1_compat});
  return known;
}

xpath::StaticContext ExpressionCompiler::context_at(const xml::Node& element) {
  return {&program(), environment_at(element), scope.variables, scope.current, scope.regex_groups};
}

xpath::Operand ExpressionCompiler::add_unsupported(SourceLocation at, const xpath::Error& error) {
  schema_.unsupported.push_back({error, scope.constraint, at});
  return xpath::make(xpath::expr::Failure{error.what()});
}

xpath::QName ExpressionCompiler::declared_name(const xml::Node& element) {
  if (element.trimmed_attribute("name").empty())
    throw xpath::Error(fmt::format("<{}> has no name", element.name->qualified));
  return xpath::parse_name(element.trimmed_attribute("name"), context_at(element));
}

xpath::SequenceType ExpressionCompiler::declared_type(const xml::Node& element) {
  if (!element.attribute("as")) return {};
  return xpath::parse_sequence_type(text_of(element, "as"), context_at(element));
}

xpath::Slot ExpressionCompiler::declare(const xml::Node& element) {
  const xpath::Slot slot = new_slot();
  try {
    scope.variables.push_back({declared_name(element), slot});
  } catch (const xpath::Error& error) {
    add_unsupported(element.value_location("name"), error);
  }
  return slot;
}

std::string ExpressionCompiler::text_of(const xml::Node& element,
                                        std::string_view attribute) const {
  std::string text(element.attribute(attribute).value_or(""));
  for (const auto& [name, value] : scope.parameters) text = replace_all(text, name, value);
  return text;
}

xpath::Operand ExpressionCompiler::compile(const xml::Node& element,
                                           std::string_view attribute) try {
  if (element.trimmed_attribute(attribute).empty())
    return add_unsupported(element.location(),
                           fmt::format("<{}> has no {}", element.name->qualified, attribute));
  const std::string text = text_of(element, attribute);
  xpath::StaticContext context = context_at(element);
  context.is_spelled_out = scope.has_literal_parameters && element.has_literal_value(attribute);
  return xpath::parse(text, std::move(context));
} catch (const xpath::Error& error) {
  return add_unsupported(element.value_location(attribute), error);
}

xpath::Pattern ExpressionCompiler::compile_pattern(const xml::Node& element,
                                                   std::string_view attribute) try {
  xpath::Operand expression = compile(element, attribute);
  if (expression->is<xpath::expr::Failure>()) {
    xpath::StaticContext context = context_at(element);
    context.defers_functions = true;
    expression = xpath::parse(text_of(element, attribute), std::move(context));
  }
  return xpath::compile_pattern(expression, program());
} catch (const xpath::Error&) {
  return {};
}

xpath::Operand ExpressionCompiler::compile_template(const xml::Node& element,
                                                    std::string_view attribute,
                                                    std::string_view text) try {
  xpath::Operands parts;
  std::string fixed;
  while (!text.empty()) {
    if (!text.starts_with('{') || text.starts_with("{{")) {
      fixed += text.front();
      text.remove_prefix(text.starts_with("{{") || text.starts_with("}}") ? 2 : 1);
      continue;
    }
    const std::size_t end = find_closing_brace(text);
    parts.push_back(xpath::make_string(std::exchange(fixed, {})));
    parts.push_back(call(
        element, "string-join",
        {xpath::parse(text.substr(1, end - 1), context_at(element)), xpath::make_string(" ")}));
    text.remove_prefix(end + 1);
  }
  parts.push_back(xpath::make_string(std::move(fixed)));
  return parts.size() == 1 ? parts.front() : call(element, "concat", std::move(parts));
} catch (const xpath::Error& error) {
  return add_unsupported(element.value_location(attribute), error);
}

xpath::Operand ExpressionCompiler::call(const xml::Node& element, std::string_view function,
                                        xpath::Operands arguments) {
  return xpath::make(xpath::expr::FunctionCall{&xpath::library_function(function),
                                               std::move(arguments), environment_at(element)});
}

}  // namespace oddsmith::schematron
