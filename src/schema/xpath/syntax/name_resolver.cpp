#include "schema/xpath/syntax/name_resolver.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/regex.hpp"
#include "schema/xpath/syntax/closures.hpp"

namespace oddsmith::xpath {
namespace {

constexpr StringTable<std::string_view, 3> list_types{
    {{"NMTOKENS", "NMTOKEN"}, {"IDREFS", "IDREF"}, {"ENTITIES", "ENTITY"}}};

UserFunction* find_user_function(Program& program, const QName& name, std::size_t arity) {
  for (UserFunction& each : program.functions) {
    if (each.name == name && each.parameters.size() == arity) return &each;
  }
  return nullptr;
}

/// Returns "" for an argument that is not given, and nothing for one that is computed.
std::optional<std::string> literal_argument(const Operands& arguments, std::size_t index) {
  if (index >= arguments.size()) return "";
  const auto* given = arguments[index]->as<expr::Literal>();
  if (given == nullptr) return std::nullopt;
  return string_of(given->value);
}

}  // namespace

Namespaces predeclared_namespaces() {
  Namespaces all;
  for (const auto& [prefix, uri] : library_namespaces) all.emplace(prefix, uri);
  all.emplace("xml", ns::xml);
  all.emplace("xs", ns::xsd);
  return all;
}

void NameResolver::defer_error(const std::string& message, Error::Kind kind, Hint hint) {
  if (!first_error_) first_error_.emplace(message, kind, std::move(hint));
}

QName NameResolver::resolve_name(std::string_view name, std::string_view default_namespace) {
  if (const auto brace = name.find('}'); brace != std::string_view::npos)
    return {"", std::string(name.substr(brace + 1)), normalize_space(name.substr(2, brace - 2))};
  QName result = QName::parse(name, default_namespace);
  if (result.prefix.empty()) return result;
  const Namespaces& namespaces = scope_.environment->namespaces;
  const auto found = namespaces.find(result.prefix);
  if (found == namespaces.end())
    defer_error(fmt::format("the prefix '{}' is not declared", result.prefix), Error::Kind::prefix);
  result.ns = found == namespaces.end() ? "" : found->second;
  return result;
}

QName NameResolver::resolve_element_name(std::string_view name) {
  const Namespaces& namespaces = scope_.environment->namespaces;
  const auto found = namespaces.find("");
  return resolve_name(name, found == namespaces.end() ? "" : found->second);
}

std::string_view NameResolver::resolve_type(std::string_view name) {
  const QName type = resolve_element_name(name);
  if (type.ns != ns::xsd || atomic_type(type.local).empty())
    defer_error(fmt::format("there is no type '{}'", name));
  return atomic_type(type.local);
}

SingleType NameResolver::resolve_target_type(std::string_view name) {
  const QName type = resolve_element_name(name);
  if (const auto item = lookup(list_types, type.local); item && type.ns == ns::xsd)
    return {.name = *item, .is_list = true, .environment = scope_.environment};
  if (is_one_of("anyAtomicType NOTATION", type.local))
    defer_error(fmt::format("nothing can be cast to '{}'", name));
  return {.name = resolve_type(name), .environment = scope_.environment};
}

Slot NameResolver::open_variable(std::string_view name) {
  scope_.variables.push_back({resolve_name(name), new_slot()});
  return scope_.variables.back().slot;
}

Operand NameResolver::variable(std::string_view name) {
  const QName wanted = resolve_name(name);
  const auto& all = scope_.variables;
  const auto found =
      std::find_if(all.rbegin(), all.rend(), [&](auto& each) { return each.name == wanted; });
  if (found != all.rend()) return make(expr::VariableRef{found->slot});
  std::vector<std::string> known;
  known.reserve(all.size());
  for (const DeclaredVariable& each : all) known.push_back(each.name.to_string());
  Hint hint = did_you_mean(name, {known.begin(), known.end()});
  // An element may have the same name, and the sign tells the variable from that.
  if (hint.correction)
    hint.correction = {'$' + hint.correction->written, '$' + hint.correction->meant};
  defer_error(fmt::format("there is no variable '${}'", name), Error::Kind::other, std::move(hint));
  return make(expr::Comma{});
}

Operand NameResolver::call(std::string_view name, Operands arguments) {
  const QName resolved = resolve_name(name, ns::functions);
  if (resolved.ns == ns::xsd && arguments.size() == 1) {
    SingleType type = resolve_target_type(name);
    type.allows_empty = true;
    return make(expr::Cast{std::move(arguments.front()), std::move(type)});
  }
  if (UserFunction* own = find_user_function(*scope_.program, resolved, arguments.size())) {
    own->is_called = true;
    return make(expr::UserFunctionCall{own, std::move(arguments)});
  }
  const Function* function = find_function(resolved);
  if (function == nullptr || arguments.size() < function->min_arguments ||
      arguments.size() > function->max_arguments)
    return unknown_function(resolved, arguments.size());
  return call_in_library(*function, std::move(arguments));
}

Operand NameResolver::call_in_library(const Function& function, Operands arguments) {
  if (function.name == "current") return make(expr::VariableRef{scope_.current});
  // The groups go in as a second argument, which a user cannot write.
  if (function.name == "regex-group")
    arguments.push_back(scope_.regex_groups ? make(expr::VariableRef{*scope_.regex_groups})
                                            : make(expr::Comma{}));
  if (arguments.size() + 1 == function.max_arguments) {
    if (function.has(Trait::defaults_to_focus)) arguments.push_back(make(expr::ContextItem{}));
    if (function.has(Trait::defaults_to_root)) arguments.push_back(make(expr::Root{}));
    if (function.has(Trait::defaults_to_string))
      arguments.push_back(call_in_library(library_function("string"), {}));
  }
  if (!first_error_) check_literals(function.name, arguments);
  return make(expr::FunctionCall{&function, std::move(arguments), scope_.environment});
}

Operand NameResolver::unknown_function(const QName& name, std::size_t arity) {
  StringViews known = function_names(name.ns);
  for (const UserFunction& each : scope_.program->functions) {
    if (each.name.ns == name.ns) known.push_back(each.name.local);
  }
  Error error(fmt::format("the function {}() is not known", name.to_string()), Error::Kind::other,
              did_you_mean(name.local, known));
  if (contains(known, name.local) || name.ns == ns::xsd) {
    error =
        Error(fmt::format("{}() does not take {}", name.to_string(), pluralize(arity, "argument")));
  } else if (is_unsupported_function(name)) {
    error = Error(fmt::format("the function {}() is not supported", name.to_string()));
  }
  if (!scope_.defers_functions) defer_error(error.cause, error.kind, error.hint);
  return make(expr::Failure{error.what()});
}

Operand NameResolver::function_reference(std::string_view name, const Integer& arity) {
  if (arity > limits::expression_depth)
    throw Error(fmt::format("a function of more than {} arguments is not supported",
                            limits::expression_depth));
  expr::InlineFunction function{.name = resolve_name(name, ns::functions), .captures_focus = true};
  Operands arguments;
  while (arity > arguments.size())
    arguments.push_back(make(expr::VariableRef{function.parameters.emplace_back(new_slot())}));
  function.body = call(name, std::move(arguments));
  if (const auto* own = function.body->as<expr::UserFunctionCall>())
    function.signature = own->function->signature;
  return make_closure(std::move(function));
}

/// These errors would otherwise show only in a document that leads to them.
void NameResolver::check_literals(std::string_view function, const Operands& arguments) try {
  if (const auto key = literal_argument(arguments, 0); function == "key" && key) {
    StringViews keys;
    for (const Key& each : scope_.program->keys) keys.push_back(each.name);
    if (!contains(keys, *key))
      defer_error(fmt::format("no xsl:key has the name '{}'", *key), Error::Kind::other,
                  did_you_mean(*key, keys));
  }
  if (!is_one_of("matches replace tokenize analyze-string", function)) return;
  const auto pattern = literal_argument(arguments, 1);
  const auto flags = literal_argument(arguments, function == "replace" ? 3 : 2);
  if (pattern && flags) const Regex trial(*pattern, *flags);
} catch (const Error& error) {
  defer_error(error.what());
}

}  // namespace oddsmith::xpath
