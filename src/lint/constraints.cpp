#include <fmt/core.h>

#include <set>

#include "lint/lint.hpp"

#include "validate/constraints.hpp"

namespace oddsmith::lint {
namespace {

bool is_in_name(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// With spaces for its strings and predicates, which do not decide whether a rule can apply.
std::string steps_of(std::string_view context) {
  std::string steps;
  int depth = 0;
  char quote = 0;
  for (const char c : context) {
    const bool was_inside = depth > 0 || quote != 0;
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) quote = quote == 0 ? c : '\0';
    if (quote == 0) depth += c == '[' ? 1 : c == ']' ? -1 : 0;
    steps += was_inside || depth > 0 || quote != 0 ? ' ' : c;
  }
  return steps;
}

/// The names of elements, each with its prefix.
Words names_in(std::string_view steps) {
  Words names;
  for (std::size_t start = 0, end = 0; start < steps.size(); start = std::max(end, start + 1)) {
    const auto goes_on = [&](std::size_t at) {
      return is_in_name(steps[at]) ||
             (steps[at] == ':' && at > start && at + 1 < steps.size() && is_in_name(steps[at + 1]));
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
  explicit ContextChecker(const Subject& subject) : subject_(subject) {
    for (const grammar::Element& element : subject.rules.grammar().elements()) {
      if (element.names().is_single()) declared_.insert(compare::Name::of(element.names()));
    }
    for (const xml::Node& node : subject.schema.schematron->elements()) {
      if (node.is(ns::schematron, "ns"))
        namespaces_.emplace(node.token("prefix"), node.token("uri"));
    }
  }

  void check(const xml::Node& rule) const {
    const std::string steps = steps_of(rule.token("context"));
    Words gone;
    std::string hint;
    for (const auto written : names_in(steps)) {
      const auto colon = written.find(':');
      const auto space = namespaces_.find(written.substr(0, colon));
      if (colon != std::string_view::npos && space == namespaces_.end()) continue;
      const compare::Name name{written.substr(colon + 1),
                               colon == std::string_view::npos ? "" : space->second};
      if (declared_.contains(name) || (!name.ns.empty() && !is_declared_namespace(name.ns)))
        continue;
      if (is_renamed(name)) continue;  // The compiler has told of it.
      if (gone.empty()) hint = hint_for(name);
      if (!contains(gone, written)) gone.push_back(written);
    }
    if (gone.empty()) return;
    subject_.diagnostics.warning(
        {"dead-constraint", rule.position_of("context"),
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
    const Settings& settings = subject_.schema.settings;
    const Spec* spec = subject_.schema.specs.find(name.local);
    return spec != nullptr && settings.namespace_of(*spec) == name.ns &&
           settings.name_of(*spec) != name.local;
  }

  std::string hint_for(const compare::Name& name) const {
    const auto namesake = declared_.lower_bound({name.local, {}});
    if (namesake == declared_.end() || namesake->local != name.local)
      return subject_.schema.specs.find(name.local) != nullptr
                 ? "the ODD gives it another name"
                 : subject_.schema.hint_for(name.local, SpecKind::element);
    for (const auto& [prefix, uri] : namespaces_) {
      if (uri == namesake->ns) return fmt::format("did you mean '{}:{}'?", prefix, name.local);
    }
    return namesake->ns.empty()
               ? fmt::format("did you mean '{}'?", name.local)
               : fmt::format("'{}' is in the namespace {}, which needs a prefix here", name.local,
                             namesake->ns);
  }

  const Subject& subject_;
  std::set<compare::Name> declared_;
  std::map<std::string_view, std::string_view> namespaces_;
};

/// The compiler has told of prefixes that are not declared.
void check_expressions(const Subject& subject) try {
  const validation::Constraints constraints(subject.rules, "#ALL", subject.loader);
  for (const schematron::Gap& gap : constraints.schema().gaps) {
    if (subject.diagnostics.is_muted(gap.at) || gap.kind == xpath::Error::Kind::prefix) continue;
    gap.kind == xpath::Error::Kind::syntax
        ? subject.diagnostics.error({"bad-xpath", gap.at, "this is not XPath: " + gap.cause})
        : subject.diagnostics.warning(as_finding(gap));
  }
} catch (const Failure& failure) {
  if (xml::is_refusal(failure)) throw;
  subject.diagnostics.warning({"not-evaluated", subject.schema.settings.position(),
                               fmt::format("the constraints are not checked: {}", failure.what())});
}

}  // namespace

void check_constraints(const Subject& subject) {
  check_expressions(subject);
  const ContextChecker checker(subject);
  xml::walk(*subject.schema.schematron, [&](const xml::Node& node) {
    if (node.is(ns::schematron, "rule") && subject.is_own(node)) checker.check(node);
    return true;
  });
}

}  // namespace oddsmith::lint
