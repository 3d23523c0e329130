#include "schema/schematron/checker.hpp"

#include "core/base/text.hpp"

namespace oddsmith::schematron {
namespace {

/// Tells whether the first predicate of a step is a test such as [@type].
bool needs_attributes(const xpath::expr::AxisStep& step) {
  if (step.predicates.empty()) return false;
  const auto* first = step.predicates.front().test->as<xpath::expr::AxisStep>();
  return first != nullptr && first->axis == xpath::Axis::attribute;
}

}  // namespace

/// This holds the state of checking one document.
class Checker::Walk {
 public:
  Walk(Checker& checker, xml::StreamingParser& parser, const std::function<void(Violation)>& report)
      : checker_(checker),
        evaluator_(checker.schema_.requirements, checker.schema_.keys, parser, checker.regexes_),
        report_(report) {}

  void run(const xpath::XdmNode& document) {
    evaluator_.register_document(document);
    for (const Let& each : checker_.schema_.lets)
      evaluator_.define(each.slot, each.value, document);
    for (const xpath::XdmNode& node : std::span(&document, document.span)) {
      // In each pattern, only the first rule that matches a node applies to it.
      std::size_t done = 0;
      for (const Candidate* each : candidates_for(node)) {
        if (each->rule->pattern == done || (each->needs_attributes && node.attached_count == 0))
          continue;
        if (try_rule(*each, node)) done = each->rule->pattern;
      }
      report_failures(node);
    }
  }

 private:
  struct Failed {
    const Assertion* assertion;
    std::string message;
    std::string hint;
  };

  /// The candidates are selected once for each name.
  const Candidates& candidates_for(const xpath::XdmNode& node) {
    auto& known = by_name_.at(static_cast<std::size_t>(node.kind));
    const std::size_t serial = node.name == nullptr ? 0 : node.name->serial;
    if (serial >= known.size()) known.resize(serial + 1);
    auto& list = known[serial];
    if (list) return *list;
    list.emplace();
    for (const Candidate& each : checker_.candidates_) {
      if (each.test == nullptr || each.test->passes(node)) list->push_back(&each);
    }
    return *list;
  }

  /// Returns whether the rule matches the node. A context that cannot be evaluated counts as a
  /// match.
  bool try_rule(const Candidate& candidate, const xpath::XdmNode& node) {
    try {
      if (!evaluator_.matches(*candidate.pattern, node)) return false;
      apply(*candidate.rule, node);
    } catch (const xpath::Error& error) {
      report_dynamic_error(*candidate.rule, candidate.rule->at, node, error);
    }
    return true;
  }

  void apply(const Rule& rule, const xpath::XdmNode& node) {
    for (const Let& each : rule.lets) evaluator_.define(each.slot, each.value, node);
    for (const Assertion& each : rule.assertions) {
      try {
        if (evaluator_.evaluate_boolean_at(each.test, node) == each.is_report)
          failed_.push_back(
              {&each, render_message(each.message, node), render_message(each.hint, node)});
      } catch (const xpath::Error& error) {
        report_dynamic_error(rule, each.at, node, error);
      }
    }
  }

  /// A test that is given in several languages is one constraint. That of the schema is preferred.
  bool is_translation(const Assertion& assertion) const {
    bool is_earlier = true;
    return !assertion.language.empty() &&
           std::any_of(failed_.begin(), failed_.end(), [&](const Failed& each) {
             const Assertion& other = *each.assertion;
             is_earlier = is_earlier && &other != &assertion;
             return other.source == assertion.source && other.language != assertion.language &&
                    (is_earlier || other.language.empty());
           });
  }

  void report_failures(const xpath::XdmNode& node) {
    for (const auto& [assertion, message, hint] : failed_) {
      if (!is_translation(*assertion))
        report(node,
               {.code = Code::schematron,
                .text = message,
                .hint = hint,
                .severity = assertion->severity},
               assertion->at);
    }
    failed_.clear();
  }

  /// An error in a message must not hide the violation.
  std::string render_message(const MessageTemplate& message, const xpath::XdmNode& node) {
    std::string text;
    for (const xpath::Expression& part : message) {
      try {
        std::vector<std::string> values;
        for (const xpath::Item& each : evaluator_.evaluate_at(part, node))
          values.push_back(string_of(each));
        text += join(values, " ");
      } catch (const xpath::Error& error) {
        text.append("[").append(error.what()) += ']';
      }
    }
    return normalize_space(text);
  }

  void report_dynamic_error(const Rule& rule, SourceLocation at, const xpath::XdmNode& node,
                            const xpath::Error& error) {
    const auto& unsupported = checker_.schema_.unsupported;
    const bool is_reported =
        std::any_of(unsupported.begin(), unsupported.end(), [&](const UnsupportedConstraint& each) {
          return std::string_view(each.error.what()) == error.what() && each.name == rule.name;
        });
    if (is_reported || !reported_errors_.emplace(at.text, at.offset).second) return;
    report(node, to_message({error, rule.name}), at);
  }

  void report(const xpath::XdmNode& node, Message message, SourceLocation constraint) {
    message.at = node.at;
    message.other = constraint;
    message.other_message = "the constraint is here";
    report_({node, std::move(message)});
  }

  Checker& checker_;
  xpath::Evaluator evaluator_;
  const std::function<void(Violation)>& report_;
  std::array<std::vector<std::optional<Candidates>>, 7> by_name_;
  std::vector<Failed> failed_;  ///< These have failed at the current node.
  std::set<std::pair<const SourceText*, std::uint32_t>> reported_errors_;
};

Checker::Checker(const Schema& schema) : schema_(schema) {
  for (const Rule& rule : schema.rules) add_candidates(rule, rule.context);
}

void Checker::add_candidates(const Rule& rule, const xpath::Expression& pattern) {
  const auto* set = pattern.as<xpath::expr::SetOperation>();
  if (set != nullptr && set->op == xpath::SetOp::set_union) {
    add_candidates(rule, *set->left);
    add_candidates(rule, *set->right);
  } else if (const auto* last = xpath::last_step_of(pattern)) {
    candidates_.push_back({&rule, &pattern, &last->test, needs_attributes(*last)});
  } else {
    candidates_.push_back({&rule, &pattern, nullptr, false});
  }
}

void Checker::check(const xpath::XdmNode& document, xml::StreamingParser& parser,
                    const std::function<void(Violation)>& report) {
  Walk(*this, parser, report).run(document);
}

}  // namespace oddsmith::schematron
