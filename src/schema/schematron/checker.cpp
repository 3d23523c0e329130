#include "schema/schematron/checker.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "schema/schematron/rule_index.hpp"
#include "schema/xpath/evaluation/node_builder.hpp"
#include "schema/xpath/functions/addresses.hpp"

namespace oddsmith::schematron {
namespace {

using xpath::Item;
using xpath::XdmNode;

/// This holds the state of checking one document.
class DocumentRun {
 public:
  DocumentRun(const Schema& schema, xpath::Evaluator& evaluator,
              const std::function<void(Violation)>& report, SvrlReport* svrl)
      : schema_(schema), evaluator_(evaluator), report_(report), svrl_(svrl) {}

  void run(const XdmNode& document) {
    const Item root = node_item(document);
    for (const Let& each : schema_.lets) evaluator_.define(each.slot, *each.value, root);
    if (svrl_ != nullptr) svrl_->add_schema(schema_);
    RuleIndex rules;
    for (const Pattern& each : schema_.patterns) {
      if (each.documents) continue;
      rules.add(each);
      if (svrl_ != nullptr) svrl_->activate(each, "");
    }
    walk(document, rules);
    for (const Pattern& each : schema_.patterns) {
      if (each.documents) check_other_documents(each, document);
    }
  }

 private:
  /// This is where a rule is being applied.
  struct Site {
    const Pattern& pattern;
    const XdmNode& node;  ///< Messages point here.
    const Item& item;     ///< The assertions are about this.
  };

  struct Failed {
    const Assertion* assertion;
    Violation violation;
  };

  void walk(const XdmNode& document, RuleIndex& rules) {
    for (const XdmNode& node : std::span(&document, document.span)) {
      const RuleIndex::Candidate* fired = nullptr;
      for (const RuleIndex::Candidate& each : rules.candidates_for(node)) {
        const bool is_taken =
            fired != nullptr &&
            (each.pattern->is_group ? fired->rule == each.rule : fired->pattern == each.pattern);
        if (is_taken || !each.may_match(node)) continue;
        if (try_rule(each, node)) fired = &each;
      }
      report_failures();
    }
  }

  /// An address is relative to the document that is being checked.
  void check_other_documents(const Pattern& pattern, const XdmNode& document) {
    const Item root = node_item(document);
    const Site site{pattern, document, root};
    xpath::Documents& documents = evaluator_.documents();
    xpath::Sequence addresses;
    attempt(site, *pattern.element,
            [&] { addresses = atomize(evaluator_.evaluate_at(*pattern.documents, root)); });
    RuleIndex rules;
    rules.add(pattern);
    std::set<std::string> seen;
    for (const Item& each : addresses) {
      const std::string location = resolve_uri(document.text, string_of(each));
      if (!seen.insert(location).second) continue;
      if (svrl_ != nullptr)
        svrl_->activate(pattern, xpath::to_absolute_uri(location, documents.loader()));
      // Each file that cannot be read gets a message of its own.
      reported_errors_.erase(pattern.element);
      attempt(site, *pattern.element, [&] { walk(documents.open_to_check(location), rules); });
    }
  }

  /// Returns whether the rule matches the node. A context that cannot be evaluated counts as a
  /// match.
  bool try_rule(const RuleIndex::Candidate& candidate, const XdmNode& node) {
    const Rule& rule = *candidate.rule;
    const Item item = node_item(node);
    const Site site{*candidate.pattern, node, item};
    bool is_match = true;
    attempt(site, *rule.element, [&] {
      is_match = evaluator_.matches(*candidate.context, node);
      if (!is_match) return;
      if (svrl_ != nullptr) svrl_->fire(site.pattern, rule);
      if (rule.visit_each) {
        visit_each(rule, site);
      } else {
        apply(rule, site);
      }
    });
    return is_match;
  }

  /// A message about a value, or about a node of another tree, stands at the context node.
  void visit_each(const Rule& rule, const Site& context) {
    for (const Item& each : evaluator_.evaluate_at(*rule.visit_each, context.item)) {
      const bool is_near = each.node() != nullptr && &each.node()->root() == &context.node.root();
      apply(rule, {context.pattern, is_near ? *each.node() : context.node, each});
    }
  }

  void apply(const Rule& rule, const Site& site) {
    for (const Let& each : rule.lets) evaluator_.define(each.slot, *each.value, site.item);
    for (const Assertion& each : rule.assertions) {
      attempt(site, *each.element, [&] {
        if (evaluator_.evaluate_boolean_at(*each.test, site.item) == each.is_report)
          fail(each, site);
      });
    }
  }

  /// What has met a limit at one node is not tried at the others, where it would take as long.
  void attempt(const Site& site, const xml::Node& constraint, const auto& work) try {
    if (given_up_.empty() || !given_up_.contains(&constraint)) work();
  } catch (const xpath::Error& error) {
    if (error.kind == xpath::Error::Kind::limit) given_up_.insert(&constraint);
    report_dynamic_error(site, constraint, error);
  }

  void fail(const Assertion& assertion, const Site& site) {
    Finding finding{&assertion, render(assertion.message, site.item)};
    for (const Reference& each : assertion.diagnostics)
      finding.diagnostics.push_back(render(each.content, site.item));
    failed_.push_back({&assertion, at_node(site.node, *assertion.element,
                                           {.code = Code::schematron,
                                            .text = finding.text,
                                            .hint = normalize_space(join(finding.diagnostics, " ")),
                                            .severity = assertion.severity})});
    if (svrl_ == nullptr) return;
    finding.location = evaluator_.node_paths().path_of(subject_of(assertion, site));
    for (const Reference& each : assertion.properties)
      finding.properties.push_back(property_value(each, site.item));
    svrl_->add_finding(site.pattern, std::move(finding));
  }

  const XdmNode& subject_of(const Assertion& assertion, const Site& site) try {
    if (!assertion.subject) return site.node;
    const xpath::Sequence subject = evaluator_.evaluate_at(*assertion.subject, site.item);
    return subject.empty() ? site.node : require_node(subject.front());
  } catch (const xpath::Error&) {
    return site.node;
  }

  Fragment property_value(const Reference& property, const Item& item) try {
    return copy_fragment(build_node(XdmNode::Kind::element, xpath::QName{"", "property", ""},
                                    evaluator_.evaluate_at(*property.content.front(), item),
                                    evaluator_.documents()));
  } catch (const xpath::Error& error) {
    return {.children = {{.text = in_brackets(error)}}};
  }

  static std::string in_brackets(const xpath::Error& error) {
    return '[' + std::string(error.what()) + ']';
  }

  /// An error in a message must not hide the violation.
  std::string render(const MessageTemplate& message, const Item& item) {
    std::string text;
    for (const xpath::Operand& part : message) {
      try {
        text += join_values(evaluator_.evaluate_at(*part, item), "");
      } catch (const xpath::Error& error) {
        if (error.kind == xpath::Error::Kind::limit) throw;
        text += in_brackets(error);
      }
    }
    return normalize_space(text);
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

  void report_failures() {
    for (Failed& each : failed_) {
      if (!is_translation(*each.assertion)) report_(std::move(each.violation));
    }
    failed_.clear();
  }

  void report_dynamic_error(const Site& site, const xml::Node& constraint,
                            const xpath::Error& error) {
    const std::string& name = site.pattern.name;
    const auto is_same = [&](const UnsupportedConstraint& each) {
      return std::string_view(each.error.what()) == error.what() && each.name == name;
    };
    if (reported_errors_.contains(&constraint) ||
        std::any_of(schema_.unsupported.begin(), schema_.unsupported.end(), is_same))
      return;
    reported_errors_.insert(&constraint);
    Message message = to_message({error, name});
    if (svrl_ != nullptr)
      svrl_->add_error(message.text, evaluator_.node_paths().path_of(site.node));
    report_(at_node(site.node, constraint, std::move(message)));
  }

  static Violation at_node(const XdmNode& node, const xml::Node& constraint, Message message) {
    message.at = node.at;
    message.other = constraint.location();
    message.other_message = "the constraint is here";
    return {node, std::move(message)};
  }

  const Schema& schema_;
  xpath::Evaluator& evaluator_;
  const std::function<void(Violation)>& report_;
  SvrlReport* svrl_;
  std::vector<Failed> failed_;  ///< These have failed at the current node.
  std::set<const xml::Node*> reported_errors_;
  std::set<const xml::Node*> given_up_;
};

}  // namespace

void Checker::check(const XdmNode& document, xpath::Resources resources,
                    const std::function<void(Violation)>& report, SvrlReport* svrl) {
  xpath::Evaluator evaluator(*schema_.program, document, resources, thread_cache_);
  DocumentRun(schema_, evaluator, report, svrl).run(document);
}

}  // namespace oddsmith::schematron
