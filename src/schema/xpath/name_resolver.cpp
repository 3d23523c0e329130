#include "schema/xpath/name_resolver.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/xpath/functions.hpp"

namespace oddsmith::xpath {

void NameResolver::defer_error(const std::string& message, Error::Kind kind, Hint hint) {
  if (!first_error_) first_error_.emplace(message, kind, std::move(hint));
}

std::string NameResolver::namespace_for(std::string_view prefix) {
  if (auto uri = scope_.namespace_of(prefix)) return *uri;
  constexpr StringTable<std::string_view, 3> given{
      {{"xml", ns::xml}, {"xs", ns::xsd}, {"fn", function_namespace}}};
  if (!lookup(given, prefix))
    defer_error(fmt::format("the prefix '{}' is not declared", prefix), Error::Kind::prefix);
  return std::string(lookup(given, prefix).value_or(""));
}

std::pair<std::string, std::string_view> NameResolver::resolve_name(
    std::string_view name, std::string_view default_namespace) {
  if (const auto brace = name.find('}'); brace != std::string_view::npos)
    return {std::string(name.substr(2, brace - 2)), name.substr(brace + 1)};
  const auto colon = name.find(':');
  return {colon == std::string_view::npos ? std::string(default_namespace)
                                          : namespace_for(name.substr(0, colon)),
          name.substr(colon + 1)};
}

std::string_view NameResolver::resolve_type(std::string_view name) {
  const auto [uri, local] = resolve_name(name, "");
  if (uri != ns::xsd || atomic_type(local).empty())
    defer_error(fmt::format("there is no type '{}'", name));
  return atomic_type(local);
}

Expression NameResolver::variable(std::string_view name) {
  const auto& all = scope_.variables;
  const auto found =
      std::find_if(all.rbegin(), all.rend(), [&](auto& each) { return each.first == name; });
  if (found != all.rend()) return {expr::VariableRef{found->second}};
  StringViews known;
  for (const auto& each : all) known.push_back(each.first);
  Hint hint = did_you_mean(name, known);
  // An element may have the same name, and the sign tells the variable from that.
  if (hint.correction)
    hint.correction = {'$' + hint.correction->written, '$' + hint.correction->meant};
  defer_error(fmt::format("there is no variable '${}'", name), Error::Kind::other, std::move(hint));
  return {expr::Comma{}};
}

/// A name in a string needs the prefixes of the expression, which are known only now.
Expression NameResolver::constructor(std::string_view name, std::vector<Expression> arguments) {
  if (arguments.size() != 1) {
    defer_error(fmt::format("{}() takes one argument", name));
    return {expr::Comma{}};
  }
  const SingleType type{.name = resolve_type(name), .allows_empty = true};
  const auto* literal = arguments.front().as<expr::Literal>();
  if (type.name != "QName" || literal == nullptr)
    return {expr::Cast{make_operand(std::move(arguments.front())), type}};
  const std::string text = string_of(literal->value);
  return {expr::Literal{qname_item(QName::parse(text, resolve_name(text, "").first))}};
}

Expression NameResolver::call(std::string_view name, std::vector<Expression> arguments) {
  const auto [uri, local] = resolve_name(name, function_namespace);
  if (uri == ns::xsd) return constructor(name, std::move(arguments));
  const Function* function = uri == function_namespace ? find_function(local) : nullptr;
  if (function == nullptr) {
    const Error error(fmt::format("the function {}() is not known", name), Error::Kind::other,
                      uri == function_namespace ? did_you_mean(local, function_names()) : "");
    if (!scope_.defers_functions) defer_error(error.cause, error.kind, error.hint);
    return {expr::Failure{error.what()}};
  }
  if (arguments.size() < function->min_arguments || arguments.size() > function->max_arguments)
    defer_error(
        fmt::format("{}() does not take {}", name, pluralize(arguments.size(), "argument")));
  if (function->defaults_to_focus && arguments.size() + 1 == function->max_arguments)
    arguments.push_back({expr::ContextItem{}});
  if (!first_error_) check_literals(function->name, arguments);
  return {expr::FunctionCall{function, std::move(arguments), scope_.uri, scope_.xpath1_compat}};
}

/// These errors would otherwise show only in a document that leads to them.
void NameResolver::check_literals(std::string_view function,
                                  const std::vector<Expression>& arguments) try {
  const auto literal = [&](std::size_t index) -> std::optional<std::string> {
    if (index >= arguments.size()) return "";
    const auto* given = arguments[index].as<expr::Literal>();
    if (given == nullptr) return std::nullopt;
    return string_of(given->value);
  };
  if (const auto key = literal(0); function == "key" && key && !contains(scope_.keys, *key))
    defer_error(fmt::format("no xsl:key has the name '{}'", *key), Error::Kind::other,
                did_you_mean(*key, scope_.keys));
  if (!is_one_of("matches replace tokenize", function)) return;
  const auto pattern = literal(1);
  const auto flags = literal(function == "replace" ? 3 : 2);
  if (pattern && flags) const Regex trial(*pattern, *flags);
} catch (const Error& error) {
  defer_error(error.what());
}

}  // namespace oddsmith::xpath
