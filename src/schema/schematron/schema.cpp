#include "schema/schematron/schema.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/schematron/decimal_formats.hpp"
#include "schema/schematron/schema_index.hpp"
#include "schema/schematron/vocabulary.hpp"
#include "schema/schematron/xslt_compiler.hpp"
#include "schema/xpath/optimizer/optimizer.hpp"
#include "schema/xpath/syntax/closures.hpp"

namespace oddsmith::schematron {
namespace {

std::optional<Severity> severity_of(const xml::Node& node) {
  const std::string role =
      ascii_lower(node.trimmed_attribute(node.attribute("severity") ? "severity" : "role"));
  if (role.empty()) return std::nullopt;
  if (is_one_of("warning warn nonfatal non-fatal caution", role)) return Severity::warning;
  return is_one_of("information info note hint", role) ? Severity::note : Severity::error;
}

bool is_abstract(const xml::Node& node) { return node.trimmed_attribute("abstract") == "true"; }

bool is_let(const xml::Node& node) {
  return is_schematron(node) ? node.local() == "let" : node.is(ns::xslt, "variable");
}

bool is_in_pattern(const xml::Node& rule) {
  return is_schematron(*rule.parent) && is_one_of("pattern group", rule.parent->local());
}

class Compiler {
 public:
  Compiler(const xml::Node& root, xml::DocumentCache& documents)
      : root_(root),
        schema_{&root},
        index_(root, documents, schema_),
        expressions_(schema_, check_query_binding(root, schema_)),
        xslt_(expressions_) {}

  Schema run(std::string_view phase_name) && {
    const xml::Node* phase = find_phase(phase_name.empty() || phase_name == "#DEFAULT"
                                            ? root_.trimmed_attribute("defaultPhase")
                                            : phase_name);
    for (const xml::Node* each : index_.functions) xslt_.declare_function(*each);
    for (const xml::Node* each : index_.decimal_formats) add_decimal_format(*each, expressions_);
    for (const xml::Node* each : index_.keys)
      schema_.program->keys.push_back({std::string(each->trimmed_attribute("name"))});
    add_global_lets(phase);
    for (std::size_t i = 0; i < index_.keys.size(); ++i)
      compile_key(*index_.keys[i], schema_.program->keys[i]);
    const StringViews active = phase == nullptr ? StringViews() : enter_phase(*phase);
    for (const xml::Node* pattern : index_.patterns) {
      if (!is_abstract(*pattern) &&
          (phase == nullptr || contains(active, pattern->trimmed_attribute("id"))))
        add_pattern(*pattern);
    }
    xslt_.compile_called_functions();
    return std::move(schema_);
  }

 private:
  struct PendingAssertion {
    const xml::Node* element;
    const xml::Node* rule;
    std::optional<std::size_t> variable_count;  ///< So many were in scope at the end of its rule.
  };
  using PendingAssertions = std::vector<PendingAssertion>;

  const xml::Node* find_phase(std::string_view name) const {
    if (name.empty() || name == "#ALL") return nullptr;
    if (const xml::Node* found = index_.find("phase", name)) return found;
    StringViews known;
    for (const xml::Node* each : index_.phases) known.push_back(each->trimmed_attribute("id"));
    Hint hint =
        did_you_mean(name, known, known.empty() ? "" : "it has " + quoted_list(known, "and"));
    if (hint.correction)
      hint.correction->is_argument = name != root_.trimmed_attribute("defaultPhase");
    throw DiagnosticError(root_.location(), Code::bad_schema,
                          fmt::format("the schema has no phase '{}'", name), std::move(hint));
  }

  /// Returns the ids of the patterns that the phase makes active.
  StringViews enter_phase(const xml::Node& phase) {
    schema_.phase = phase.trimmed_attribute("id");
    if (phase.attribute("from"))
      expressions_.add_unsupported(
          phase.location_of("from"),
          "'from' on a phase is not supported, so its rules get the whole document");
    StringViews active;
    for (const xml::Node* each : index_.children_of(phase)) {
      if (each->local() != "active") continue;
      active.push_back(each->trimmed_attribute("pattern"));
      find_referenced(*each, "pattern", active.back());
    }
    return active;
  }

  /// If nothing has the id, this records the reference as unsupported and returns null.
  const xml::Node* find_referenced(const xml::Node& reference, std::string_view kind,
                                   std::string_view id) {
    const xml::Node* found = index_.find(kind, id);
    if (found == nullptr)
      expressions_.add_unsupported(reference.location(),
                                   fmt::format("no {} has the id '{}'", kind, id));
    return found;
  }

  xpath::Operand optimized(const xpath::Operand& expression) const {
    return optimize(expression, *schema_.program);
  }

  /// Returns null if there is no such attribute.
  xpath::Operand compile_optional(const xml::Node& node, std::string_view attribute) {
    return node.attribute(attribute) ? optimized(expressions_.compile(node, attribute)) : nullptr;
  }

  Nodes lets_in(const xml::Node& parent) {
    Nodes lets = index_.children_of(parent);
    std::erase_if(lets, [](const xml::Node* each) { return !is_let(*each); });
    return lets;
  }

  /// The standard allows one let of a name in a rule or a phase, and one in the schema and a
  /// pattern together.
  void report_redefinitions(const Nodes& lets, const Nodes& outer = {}) {
    std::map<std::string_view, const xml::Node*> seen;
    for (const xml::Node* each : outer) seen[each->trimmed_attribute("name")] = each;
    for (const xml::Node* each : lets) {
      const std::string_view name = each->trimmed_attribute("name");
      const xml::Node* earlier = std::exchange(seen[name], each);
      if (earlier == nullptr || !is_schematron(*each) || !is_schematron(*earlier)) continue;
      schema_.faults.push_back(
          {Code::faulty_schematron, each->value_location("name"),
           fmt::format("the variable '${}' is defined twice; here, this definition counts", name),
           "other processors may refuse the schema, so give one of the two another name",
           earlier->value_location("name"), "the other definition is here"});
    }
  }

  /// Global variables may refer to one another in any order. Those of the patterns are global in
  /// the XSLT that other processors make, and schemas rely on that.
  void add_global_lets(const xml::Node* phase) {
    Nodes lets;
    for (const xml::Node* pattern : index_.patterns) {
      if (pattern->local() == "rule" || is_abstract(*pattern)) continue;
      for (const xml::Node* each : lets_in(*pattern)) lets.push_back(each);
    }
    const std::size_t from_patterns = lets.size();
    for (const Nodes& more : {index_.lets, phase == nullptr ? Nodes() : lets_in(*phase)}) {
      report_redefinitions(more);
      lets.insert(lets.end(), more.begin(), more.end());
    }
    // The errors in a pattern's variables are reported with that pattern.
    const auto in_turn = [&](const auto& work) {
      for (std::size_t i = 0; i < lets.size(); ++i) {
        const auto known = static_cast<std::ptrdiff_t>(schema_.unsupported.size());
        work(i);
        if (i < from_patterns)
          schema_.unsupported.erase(schema_.unsupported.begin() + known, schema_.unsupported.end());
      }
    };
    in_turn([&](std::size_t i) { schema_.lets.push_back({expressions_.declare(*lets[i])}); });
    in_turn(
        [&](std::size_t i) { schema_.lets[i].value = optimized(xslt_.variable_value(*lets[i])); });
  }

  Let compile_local_let(const xml::Node& node) {
    xpath::Operand value = optimized(xslt_.variable_value(node));
    return {expressions_.declare(node), std::move(value)};
  }

  void compile_key(const xml::Node& element, xpath::Key& key) {
    key.match = expressions_.compile_pattern(element, "match");
    const bool has_content = !element.attribute("use") && !element.children().empty();
    key.use = optimized(has_content ? xslt_.content(element, XsltCompiler::Output::values)
                                    : expressions_.compile(element, "use"));
    // A key that finds nothing would let a constraint pass in silence.
    if (key.match.empty())
      key = {key.name,
             {{xpath::PatternStep{}}},
             xpath::make(xpath::expr::Failure{"its xsl:key is faulty"})};
    std::set<xpath::Slot> used = free_variables(*key.use);
    used.erase(xpath::current_slot);
    key.uses_variables = !used.empty() || contains(element.trimmed_attribute("match"), '$');
  }

  const xml::Node* instantiate(const xml::Node& pattern) {
    ExpressionCompiler::Scope& scope = expressions_.scope;
    for (const xml::Node* each : index_.children_of(pattern)) {
      if (each->local() != "param") continue;
      scope.parameters.emplace_back(fmt::format("${}", each->trimmed_attribute("name")),
                                    each->attribute("value").value_or(""));
      scope.has_literal_parameters =
          scope.has_literal_parameters && each->has_literal_value("value");
    }
    // One name may be the start of another.
    std::stable_sort(scope.parameters.begin(), scope.parameters.end(),
                     [](auto& a, auto& b) { return a.first.size() > b.first.size(); });
    return find_referenced(pattern, "pattern", pattern.trimmed_attribute("is-a"));
  }

  void add_pattern(const xml::Node& element) {
    const ExpressionCompiler::InnerScope scope(expressions_);
    Pattern pattern{&element, std::string(element.trimmed_attribute("id")),
                    element.local() == "group"};
    expressions_.scope.constraint = pattern.name;
    const xml::Node* body = element.attribute("is-a") ? instantiate(element) : &element;
    if (body == nullptr) return;
    const bool is_bare_rule = body->local() == "rule";
    const Nodes lets = is_bare_rule ? Nodes() : lets_in(*body);
    report_redefinitions(lets, index_.lets);
    for (const xml::Node* each : lets) schema_.lets.push_back(compile_local_let(*each));
    pattern.documents =
        compile_optional(element.attribute("documents") ? element : *body, "documents");
    for (const xml::Node* each : is_bare_rule ? Nodes{body} : index_.children_of(*body)) {
      if (is_schematron(*each) && each->local() == "rule" && !is_abstract(*each))
        add_rule(*each, pattern);
    }
    schema_.patterns.push_back(std::move(pattern));
  }

  void add_rule(const xml::Node& element, Pattern& pattern) {
    const ExpressionCompiler::InnerScope scope(expressions_);
    Rule rule{.element = &element,
              .context = expressions_.compile_pattern(element, "context"),
              .source = expressions_.text_of(element, "context"),
              .visit_each = compile_optional(element, "visit-each")};
    ExpansionStack expansions("rules");
    PendingAssertions assertions;
    add_body(element, rule, assertions, expansions);
    for (const PendingAssertion& each : assertions) {
      const ExpressionCompiler::InnerScope own_scope(expressions_);
      // It may use any variable of the rule, but of two with one name, that of its own part comes
      // first.
      auto& variables = expressions_.scope.variables;
      std::rotate(variables.begin(),
                  variables.begin() + static_cast<std::ptrdiff_t>(each.variable_count.value_or(0)),
                  variables.end());
      add_assertion(*each.element, severity_of(element).value_or(Severity::error), rule);
    }
    if (!rule.context.empty()) pattern.rules.push_back(std::move(rule));
  }

  /// Compiles the variables in their order, with those of the rules that are extended, and lists
  /// the assertions.
  void add_body(const xml::Node& node, Rule& rule, PendingAssertions& assertions,
                ExpansionStack& expansions) {
    report_redefinitions(lets_in(node));
    for (const xml::Node* each : index_.children_of(node)) {
      if (is_let(*each)) rule.lets.push_back(compile_local_let(*each));
      if (!is_schematron(*each)) continue;
      if (is_one_of("assert report", each->local())) assertions.push_back({each, &node});
      if (each->local() != "extends") continue;
      const xml::Node* base = find_base(*each);
      if (base == nullptr) continue;
      const SourceLocation at = base->location();
      const auto step =
          expansions.enter(fmt::format("{}:{}", base->source->name, to_place(at).line), at);
      add_body(*base, rule, assertions, expansions);
    }
    for (PendingAssertion& each : assertions) {
      if (each.rule == &node && !each.variable_count)
        each.variable_count = expressions_.scope.variables.size();
    }
  }

  const xml::Node* find_base(const xml::Node& extends) {
    if (extends.attribute("href")) return &index_.target_of(extends);
    const std::string_view id = extends.trimmed_attribute("rule");
    const xml::Node* base = find_referenced(extends, "rule", id);
    if (base == nullptr) return nullptr;
    const auto add_fault = [&](std::string_view fault, const char* hint) {
      schema_.faults.push_back({Code::faulty_schematron, extends.value_location("rule"),
                                fmt::format("the rule '{}' {}; it is still extended", id, fault),
                                hint, base->location(), "the rule is here"});
    };
    const xml::Node& own = *extends.parent;
    if (!is_abstract(*base)) {
      add_fault("is not abstract", R"(move what both rules need into one with abstract="true")");
    } else if (own.is_element() && is_in_pattern(own) && is_in_pattern(*base) &&
               own.parent != base->parent) {
      add_fault("is in another pattern", "other processors may refuse that, so put both into one");
    }
    return base;
  }

  std::string_view language_of(const xml::Node& assertion) const {
    for (const xml::Node* node = &assertion; node != &root_ && is_schematron(*node);
         node = node->parent) {
      if (const auto language = node->attribute("xml:lang"))
        return *language == root_.trimmed_attribute("xml:lang") ? "" : *language;
    }
    return {};
  }

  void add_assertion(const xml::Node& node, Severity severity, Rule& rule) {
    Assertion assertion{
        .element = &node,
        .test = optimized(expressions_.compile(node, "test")),
        .is_report = node.local() == "report",
        .severity = severity_of(node).value_or(severity),
        .message = xslt_.message(node),
        .subject = compile_optional(node.attribute("subject") ? node : *rule.element, "subject"),
        .source = normalize_space(expressions_.text_of(node, "test")),
        .language = language_of(node)};
    if (trim(node.string_value()).empty() && node.elements().empty())
      assertion.message = {xpath::make_string(fmt::format(
          "{} is {}", node.trimmed_attribute("test"), assertion.is_report ? "true" : "false"))};
    for (const auto id : split_whitespace(node.trimmed_attribute("diagnostics"))) {
      if (const xml::Node* diagnostic = find_referenced(node, "diagnostic", id))
        assertion.diagnostics.push_back({diagnostic, xslt_.message(*diagnostic)});
    }
    for (const auto id : split_whitespace(node.trimmed_attribute("properties"))) {
      if (const xml::Node* property = find_referenced(node, "property", id))
        assertion.properties.push_back(
            {property, {optimized(xslt_.content(*property, XsltCompiler::Output::nodes))}});
    }
    if (!assertion.test->is<xpath::expr::Failure>())
      rule.assertions.push_back(std::move(assertion));
  }

  const xml::Node& root_;
  Schema schema_;
  SchemaIndex index_;
  ExpressionCompiler expressions_;
  XsltCompiler xslt_;
};

}  // namespace

bool Schema::has_rules() const {
  return std::any_of(patterns.begin(), patterns.end(),
                     [](const Pattern& each) { return !each.rules.empty(); });
}

Schema compile(const xml::Node& root, std::string_view phase, xml::DocumentCache& documents) {
  return Compiler(root, documents).run(phase);
}

Message to_message(const UnsupportedConstraint& constraint) {
  return {Code::not_evaluated, constraint.at,
          fmt::format("{} cannot be evaluated: {}",
                      constraint.name.empty() ? "a constraint"
                                              : fmt::format("the constraint '{}'", constraint.name),
                      constraint.error.cause),
          constraint.error.hint};
}

}  // namespace oddsmith::schematron
