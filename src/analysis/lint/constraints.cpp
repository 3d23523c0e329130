#include <fmt/core.h>

#include <set>

#include "analysis/lint/lint.hpp"

#include "analysis/validation/constraints.hpp"
#include "core/base/tags.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::lint {
namespace {

/// Returns a context with spaces for its strings and predicates, which do not decide whether a rule
/// can apply.
std::string steps_of(std::string_view context) {
  std::string steps;
  int depth = 0;
  char quote = 0;
  for (const char c : context) {
    const bool was_inside = depth > 0 || quote != 0;
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) quote = quote == 0 ? c : '\0';
    if (quote == 0 && c == '[') ++depth;
    if (quote == 0 && c == ']') --depth;
    steps += was_inside || depth > 0 || quote != 0 ? ' ' : c;
  }
  return steps;
}

/// Returns the names of elements, each with its prefix.
StringViews names_in(std::string_view steps) {
  StringViews names;
  for (std::size_t start = 0, end = 0; start < steps.size(); start = std::max(end, start + 1)) {
    const auto goes_on = [&](std::size_t at) {
      return is_name_byte(steps[at]) || (steps[at] == ':' && at > start && at + 1 < steps.size() &&
                                         is_name_byte(steps[at + 1]));
    };
    for (end = start; end < steps.size() && goes_on(end);) ++end;
    const std::string_view name = steps.substr(start, end - start);
    const std::string_view before = trim(steps.substr(0, start));
    const std::string_view after = trim(steps.substr(end));
    const bool is_step = before.empty() || before.ends_with('/') || before.ends_with('|') ||
                         (before.ends_with("::") && !before.ends_with("attribute::"));
    if (is_step && xml::is_name(name) && !after.starts_with('(') && !after.starts_with(':'))
      names.push_back(name);
  }
  return names;
}

class ContextChecker {
 public:
  explicit ContextChecker(const LintContext& context) : context_(context) {
    for (const grammar::ElementPattern& element : context.loaded.grammar().elements()) {
      if (element.names().is_single()) declared_.insert(compare::Name::of(element.names()));
    }
    for (const xml::Node& node : context.schema.schematron->elements()) {
      if (node.is(ns::schematron, "ns"))
        namespaces_.emplace(node.trimmed_attribute("prefix"), node.trimmed_attribute("uri"));
    }
  }

  void check(const xml::Node& rule) const {
    const std::string steps = steps_of(rule.trimmed_attribute("context"));
    StringViews gone;
    Hint hint;
    for (const auto written : names_in(steps)) {
      const auto colon = written.find(':');
      const auto space = namespaces_.find(written.substr(0, colon));
      if (colon != std::string_view::npos && space == namespaces_.end()) continue;
      const compare::Name name{written.substr(colon + 1),
                               colon == std::string_view::npos ? "" : space->second};
      if (declared_.contains(name) || (!name.ns.empty() && !is_declared_namespace(name.ns)))
        continue;
      if (is_renamed(name)) continue;  // The compiler has reported it.
      if (gone.empty()) hint = hint_for(name, written);
      if (!contains(gone, written)) gone.push_back(written);
    }
    if (gone.empty()) return;
    context_.diagnostics.add({Code::dead_constraint, rule.location_of("context"),
                              fmt::format("this rule is about {}, which the schema does not have",
                                          quoted_list(gone, "and")),
                              hint});
  }

 private:
  /// Elements of other namespaces may come in through a wildcard.
  bool is_declared_namespace(std::string_view space) const {
    return std::any_of(declared_.begin(), declared_.end(),
                       [&](auto& each) { return each.ns == space; });
  }

  bool is_renamed(const compare::Name& name) const {
    const SchemaSpec& settings = context_.schema.settings;
    const Spec* spec = context_.schema.specs.find(name.local);
    return spec != nullptr && settings.namespace_of(*spec) == name.ns &&
           settings.name_of(*spec) != name.local;
  }

  Hint hint_for(const compare::Name& name, std::string_view written) const {
    const auto same_name = declared_.lower_bound({name.local, {}});
    if (same_name == declared_.end() || same_name->local != name.local)
      return context_.schema.specs.find(name.local) != nullptr
                 ? "the ODD gives it another name"
                 : context_.schema.hint_for(name.local, SpecKind::element);
    for (const auto& [prefix, uri] : namespaces_) {
      if (uri == same_name->ns) return suggest(written, fmt::format("{}:{}", prefix, name.local));
    }
    return same_name->ns.empty()
               ? suggest(written, name.local)
               : fmt::format("'{}' is in the namespace {}, which needs a prefix here", name.local,
                             same_name->ns);
  }

  const LintContext& context_;
  std::set<compare::Name> declared_;
  std::map<std::string_view, std::string_view> namespaces_;
};

/// The compiler has reported prefixes that are not declared.
void check_expressions(const LintContext& context) try {
  const validation::Constraints constraints(context.loaded, "#ALL", context.loader);
  for (const auto& [error, name, at] : constraints.schema().unsupported) {
    if (context.diagnostics.is_external(at) || error.kind == xpath::Error::Kind::prefix) continue;
    if (error.kind == xpath::Error::Kind::syntax) {
      context.diagnostics.add(
          {Code::bad_xpath, at, "this is not XPath: " + error.cause, error.hint});
    } else {
      context.diagnostics.add(schematron::to_message({error, name, at}));
    }
  }
  for (const Message& fault : constraints.schema().faults) {
    if (!context.diagnostics.is_external(fault.at)) context.diagnostics.add(fault);
  }
} catch (const DiagnosticError& error) {
  if (xml::is_refusal(error)) throw;
  context.diagnostics.add({Code::not_evaluated, context.schema.settings.location(),
                           fmt::format("the constraints are not checked: {}", error.what())});
}

}  // namespace

void check_constraints(const LintContext& context) {
  check_expressions(context);
  const ContextChecker checker(context);
  xml::walk(*context.schema.schematron, [&](const xml::Node& node) {
    if (node.is(ns::schematron, "rule") && context.is_user_written(node)) checker.check(node);
    return true;
  });
}

}  // namespace oddsmith::lint
