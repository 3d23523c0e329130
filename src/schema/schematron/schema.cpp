#include "schema/schematron/schema.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/schematron/schema_index.hpp"
#include "schema/xpath/parser.hpp"

namespace oddsmith::schematron {
namespace {

using xpath::Expression;
using xpath::expr::Failure;

Expression string_literal(std::string text) {
  return {xpath::expr::Literal{xpath::text_item(std::move(text))}};
}

std::optional<Severity> severity_of(const xml::Node& node) {
  const std::string role =
      ascii_lower(node.trimmed_attribute(node.attribute("severity") ? "severity" : "role"));
  if (role.empty()) return std::nullopt;
  if (is_one_of("warning warn nonfatal non-fatal caution", role)) return Severity::warning;
  return is_one_of("information info note hint", role) ? Severity::note : Severity::error;
}

class Compiler {
 public:
  Compiler(const xml::Node& root, xml::DocumentCache& documents)
      : root_(root), index_(root, documents) {}

  Schema run(std::string_view phase_name) && {
    const xml::Node* phase = find_phase(phase_name.empty() || phase_name == "#DEFAULT"
                                            ? root_.trimmed_attribute("defaultPhase")
                                            : phase_name);
    for (const xml::Node* each : index_.unknown_elements) add_unknown_element(*each);
    Nodes lets = index_.lets;
    StringViews active;
    for (const xml::Node* each : phase == nullptr ? Nodes{} : index_.children_of(*phase)) {
      if (each->local() == "let") lets.push_back(each);
      if (each->local() == "active") active.push_back(each->trimmed_attribute("pattern"));
      if (each->local() == "active") find_referenced(*each, "pattern", active.back());
    }
    // The variables of a pattern are global in the XSLT that other processors make, and schemas
    // rely on that.
    for (const xml::Node* pattern : index_.patterns) {
      if (pattern->local() == "pattern" && pattern->trimmed_attribute("abstract") != "true")
        add_shared_lets(*pattern);
    }
    add_global_lets(lets);
    for (const auto& [node, slot] : shared_) fill_shared_let(*node, slot);
    for (const xml::Node* key : index_.keys)
      schema_.keys.push_back({std::string(key->trimmed_attribute("name")),
                              compile_attribute(*key, "match"), compile_attribute(*key, "use")});
    for (const xml::Node* pattern : index_.patterns) {
      if (pattern->trimmed_attribute("abstract") != "true" &&
          (phase == nullptr || contains(active, pattern->trimmed_attribute("id"))))
        add_pattern(*pattern);
    }
    return std::move(schema_);
  }

 private:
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

  void add_unknown_element(const xml::Node& node) {
    Hint hint = is_schematron(node) ? did_you_mean(node.local(), split_whitespace(vocabulary))
                                    : "it needs Schematron's namespace";
    add_unsupported(node.location(),
                    xpath::Error(fmt::format("<{}> is not Schematron", node.name->qualified),
                                 xpath::Error::Kind::other, std::move(hint)));
  }

  /// If nothing has the id, this records the reference as unsupported and returns null.
  const xml::Node* find_referenced(const xml::Node& reference, std::string_view kind,
                                   std::string_view id) {
    const xml::Node* found = index_.find(kind, id);
    if (found == nullptr)
      add_unsupported(reference.location(), fmt::format("no {} has the id '{}'", kind, id));
    return found;
  }

  Expression add_unsupported(SourceLocation at, const xpath::Error& error) {
    schema_.unsupported.push_back({error, name_, at});
    return {Failure{error.what()}};
  }

  Expression add_unsupported(SourceLocation at, const std::string& cause) {
    return add_unsupported(at, xpath::Error(cause));
  }

  /// The parameters of an abstract pattern are replaced as text, the longest name first.
  std::string substitute_parameters(const xml::Node& node, std::string_view attribute) const {
    std::string text(node.attribute(attribute).value_or(""));
    for (const auto& [name, value] : parameters_) text = replace_all(text, name, value);
    return text;
  }

  xpath::StaticContext static_context_at(const xml::Node& node) {
    const auto namespace_of = [this, &node](std::string_view wanted) -> std::optional<std::string> {
      const auto declared = index_.namespaces.find(wanted);
      const auto uri =
          declared != index_.namespaces.end() ? declared->second : node.namespace_of(wanted);
      return uri ? std::optional<std::string>(*uri) : std::nullopt;
    };
    StringViews keys;
    for (const xml::Node* each : index_.keys) keys.push_back(each->trimmed_attribute("name"));
    return {namespace_of, variables_, &schema_.requirements, node.source->uri, is_xpath1(), keys};
  }

  bool is_xpath1() const {
    return is_schematron(root_) &&
           is_one_of("xslt xslt1 xpath exslt",
                     ascii_lower(root_.attribute("queryBinding").value_or("xslt")));
  }

  /// `frame` has {} where the text of the attribute goes.
  Expression compile_attribute(const xml::Node& node, std::string_view attribute,
                               std::string_view frame = "{}") try {
    if (node.trimmed_attribute(attribute).empty())
      return add_unsupported(node.location(),
                             fmt::format("<{}> has no {}", node.name->qualified, attribute));
    return xpath::parse(replace_all(frame, "{}", substitute_parameters(node, attribute)),
                        static_context_at(node));
  } catch (const xpath::Error& error) {
    return add_unsupported(node.value_location(attribute), error);
  }

  /// A rule that calls an unknown function still keeps later rules from the nodes that it may be
  /// for.
  Expression compile_context(const xml::Node& rule) {
    Expression context = compile_attribute(rule, "context");
    if (!context.is<Failure>()) return context;
    xpath::StaticContext scope = static_context_at(rule);
    scope.defers_functions = true;
    try {
      return xpath::parse(substitute_parameters(rule, "context"), std::move(scope));
    } catch (const xpath::Error&) {
      return context;
    }
  }

  Expression compile_let_value(const xml::Node& node) {
    const char* attribute = is_schematron(node) ? "value" : "select";
    const std::string_view type =
        node.trimmed_attribute("as").substr(0, node.trimmed_attribute("as").find_first_of("?*+"));
    if (!node.attribute(attribute)) {
      if (node.elements().empty()) return string_literal(node.string_value());
      return add_unsupported(node.location(), "a variable that holds elements is not supported");
    }
    if (type.empty() || type.ends_with(')') || type.ends_with("anyAtomicType"))
      return compile_attribute(node, attribute);
    const std::string with_cast = fmt::format(
        "data(({{}})) ! (if (. instance of xs:untypedAtomic) then . cast as {} else .)", type);
    return compile_attribute(node, attribute, with_cast);
  }

  std::size_t declare(const xml::Node& let) {
    return variables_.emplace_back(let.trimmed_attribute("name"), schema_.requirements.slot_count++)
        .second;
  }

  void add_shared_lets(const xml::Node& pattern) {
    for (const xml::Node* each : index_.children_of(pattern)) {
      if (is_schematron(*each) && each->local() == "let")
        shared_.emplace_back(each, declare(*each));
    }
  }

  /// Its errors are dropped here, because they are reported with its own pattern.
  void fill_shared_let(const xml::Node& let, std::size_t slot) {
    const std::size_t known_count = schema_.unsupported.size();
    schema_.lets.push_back({slot, compile_let_value(let)});
    schema_.unsupported.erase(
        schema_.unsupported.begin() + static_cast<std::ptrdiff_t>(known_count),
        schema_.unsupported.end());
  }

  /// Global variables may refer to one another in any order.
  void add_global_lets(const Nodes& lets) {
    std::vector<std::size_t> slots;
    for (const xml::Node* each : lets) slots.push_back(declare(*each));
    for (std::size_t i = 0; i < lets.size(); ++i)
      schema_.lets.push_back({slots[i], compile_let_value(*lets[i])});
  }

  Let compile_local_let(const xml::Node& node) {
    Expression value = compile_let_value(node);
    return {declare(node), std::move(value)};
  }

  const xml::Node* instantiate(const xml::Node& pattern) {
    for (const xml::Node* each : index_.children_of(pattern)) {
      if (each->local() == "param")
        parameters_.emplace_back(fmt::format("${}", each->trimmed_attribute("name")),
                                 each->attribute("value").value_or(""));
    }
    std::stable_sort(parameters_.begin(), parameters_.end(),
                     [](auto& a, auto& b) { return a.first.size() > b.first.size(); });
    return find_referenced(pattern, "pattern", pattern.trimmed_attribute("is-a"));
  }

  void add_pattern(const xml::Node& pattern) {
    name_ = pattern.trimmed_attribute("id");
    parameters_.clear();
    ++pattern_count_;
    if (pattern.attribute("documents")) {
      add_unsupported(pattern.location(), "a pattern for other documents is not supported");
      return;
    }
    const xml::Node* body = pattern.attribute("is-a") ? instantiate(pattern) : &pattern;
    if (body == nullptr) return;
    const std::size_t outer = variables_.size();
    for (const xml::Node* each :
         body->local() == "rule" ? Nodes{body} : index_.children_of(*body)) {
      if (!is_schematron(*each)) continue;
      if (each->local() == "let") schema_.lets.push_back(compile_local_let(*each));
      if (each->local() == "rule" && each->trimmed_attribute("abstract") != "true") add_rule(*each);
    }
    variables_.resize(outer);
  }

  void add_rule(const xml::Node& node) {
    Rule rule{.pattern = pattern_count_,
              .name = name_,
              .context = compile_context(node),
              .at = node.location()};
    const std::size_t outer = variables_.size();
    ExpansionStack expansions("rules");
    add_body(node, severity_of(node).value_or(Severity::error), rule, expansions);
    variables_.resize(outer);
    if (!rule.context.is<Failure>()) schema_.rules.push_back(std::move(rule));
  }

  /// An assertion may stand before the variable that it uses.
  void add_body(const xml::Node& node, Severity severity, Rule& rule, ExpansionStack& expansions) {
    const Nodes children = index_.children_of(node);
    for (const xml::Node* each : children) {
      if (is_schematron(*each) ? each->local() == "let" : each->is(ns::xslt, "variable"))
        rule.lets.push_back(compile_local_let(*each));
    }
    for (const xml::Node* each : children) {
      if (!is_schematron(*each)) continue;
      if (is_one_of("assert report", each->local())) add_assertion(*each, severity, rule);
      if (each->local() != "extends") continue;
      const xml::Node* base = each->attribute("href")
                                  ? &index_.target_of(*each)
                                  : find_referenced(*each, "rule", each->trimmed_attribute("rule"));
      if (base == nullptr) continue;
      const SourceLocation at = base->location();
      const auto step =
          expansions.enter(fmt::format("{}:{}", base->source->name, to_place(at).line), at);
      add_body(*base, severity, rule, expansions);
    }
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
    Assertion assertion{.test = compile_attribute(node, "test"),
                        .is_report = node.local() == "report",
                        .severity = severity_of(node).value_or(severity),
                        .at = node.location(),
                        .source = normalize_space(node.trimmed_attribute("test")),
                        .language = language_of(node)};
    add_message(node, assertion.message);
    if (trim(node.string_value()).empty() && node.elements().empty())
      assertion.message = {string_literal(fmt::format("{} is {}", node.trimmed_attribute("test"),
                                                      assertion.is_report ? "true" : "false"))};
    for (const auto id : split_whitespace(node.trimmed_attribute("diagnostics"))) {
      if (const xml::Node* diagnostic = find_referenced(node, "diagnostic", id))
        add_message(*diagnostic, assertion.hint);
      assertion.hint.push_back(string_literal(" "));
    }
    if (!assertion.test.is<Failure>()) rule.assertions.push_back(std::move(assertion));
  }

  void add_message(const xml::Node& parent, MessageTemplate& message) {
    for (const xml::Node& node : parent.children()) {
      if (node.kind == xml::Node::Kind::text)
        message.push_back(string_literal(std::string(node.text)));
      if (!node.is_element() || node.is_in(ns::quick_fix)) continue;
      if (node.local() == "value-of") {
        message.push_back(compile_attribute(node, "select", is_xpath1() ? "({})[1]" : "{}"));
      } else if (is_schematron(node) && node.local() == "name") {
        message.push_back(node.attribute("path") ? compile_attribute(node, "path", "name({})")
                                                 : xpath::parse("name()", static_context_at(node)));
      } else if (node.is(ns::xslt, "if")) {
        message.push_back(compile_choice({&node}));
      } else if (node.is(ns::xslt, "choose")) {
        message.push_back(compile_choice(index_.children_of(node)));
      } else {
        add_message(node, message);
      }
    }
  }

  /// The result gives the text of the first branch whose test is true, or that has no test.
  Expression compile_choice(const Nodes& branches) {
    if (branches.empty() || branches.size() > limits::expression_depth) return string_literal("");
    Expression text = xpath::parse("concat('', '')", static_context_at(*branches.front()));
    add_message(*branches.front(), std::get<xpath::expr::FunctionCall>(text.node).arguments);
    if (!branches.front()->attribute("test")) return text;
    return {xpath::expr::If{make_operand(compile_attribute(*branches.front(), "test")),
                            make_operand(std::move(text)),
                            make_operand(compile_choice({branches.begin() + 1, branches.end()}))}};
  }

  const xml::Node& root_;
  SchemaIndex index_;
  Schema schema_;
  std::vector<std::pair<std::string, std::size_t>> variables_;
  std::vector<std::pair<const xml::Node*, std::size_t>> shared_;
  std::size_t pattern_count_ = 0;
  std::string name_;
  std::vector<std::pair<std::string, std::string>> parameters_;
};

}  // namespace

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
