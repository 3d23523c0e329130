#include <gtest/gtest.h>

#include <cstdlib>

#include "core/host/memory_host.hpp"
#include "core/resolve/resolver.hpp"
#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/optimizer/optimizer.hpp"
#include "schema/xpath/syntax/parser.hpp"
#include "support/random_xpath.hpp"

namespace oddsmith::test {
namespace {

/// Nothing stands for an error, or for an element that is left out.
using Answers = std::vector<std::optional<std::string>>;

/// Evaluates one expression as a rule would: at each element in turn, in one document after
/// another.
class RuleRun {
 public:
  RuleRun(Host& files, bool is_optimized, bool xpath1_compat)
      : resolver_({.offline = true}, files),
        program_{.is_optimized = is_optimized},
        scope_{&program_, std::make_shared<const xpath::Environment>(xpath::Environment{
                              xpath::predeclared_namespaces(), "rules.sch", xpath1_compat})} {
    declare("all", "//a");
    declare("own", "*");
    declare("k", "(@t, 'z')[1]");
  }

  Answers values(const std::string& text) {
    const xpath::Operand expression = optimize(parse(text, scope_), program_);
    return at_each_element([&](xpath::Evaluator& evaluator, const xpath::Item& node) {
      std::string shown;
      for (const xpath::Item& each : evaluator.evaluate_at(*expression, node))
        shown += show(each) + '|';
      return shown;
    });
  }

  /// Without the optimizer, it asks whether the pattern leads to the node from any of its
  /// ancestors. A pattern that has to search the whole document may meet an error anywhere in it.
  Answers matches(const std::string& text) {
    const xpath::Pattern pattern = compile_pattern(parse(text, scope_), program_);
    const bool searches_all = std::any_of(pattern.begin(), pattern.end(), [](auto& steps) {
      return !steps.front().axis && steps.front().selection;
    });
    const std::string start = searches_all ? "//" : "ancestor-or-self::node()/";
    const xpath::Operand definition = parse(". intersect " + start + "(" + text + ")", scope_);
    return at_each_element([&](xpath::Evaluator& evaluator, const xpath::Item& element) {
      std::string shown;
      for (const xpath::XdmNode& node :
           std::span(element.node(), std::min(element.node()->span, 2U))) {
        const auto is_match = [&](auto& each) { return evaluator.matches(each, node); };
        if (program_.is_optimized ? std::any_of(pattern.begin(), pattern.end(), is_match)
                                  : evaluator.evaluate_boolean_at(*definition, node_item(node)))
          shown += show(node_item(node));
      }
      return shown;
    });
  }

 private:
  static std::string show(const xpath::Item& item) {
    if (item.node() == nullptr) return describe_type(item) + ' ' + string_of(item);
    return std::string(item.node()->root().text) + std::to_string(item.node()->index);
  }

  void declare(const char* name, const char* value) {
    lets_.emplace_back(program_.slot_count++, optimize(parse(value, scope_), program_));
    scope_.variables.push_back({{"", name, ""}, lets_.back().first});
  }

  Answers at_each_element(
      const std::function<std::string(xpath::Evaluator&, const xpath::Item&)>& answer) {
    constexpr std::uint64_t max_plain_steps = 60'000;
    Answers all;
    xpath::DocumentPool pool;
    xpath::ThreadCache cache;
    for (const char* name : {"a.xml", "list.xml"}) {
      xml::Arena arena;
      xml::StreamingParser parser(arena, resolver_);
      xpath::TreeBuilder tree(name, arena, program_.namespace_nodes);
      parser.read(name, tree);
      const xpath::Item root = node_item(tree.finish());
      xpath::Evaluator evaluator(program_, *root.node(), {parser, pool}, cache);
      evaluator.define(lets_[0].first, *lets_[0].second, root);
      for (const xpath::XdmNode& node : std::span(root.node(), root.node()->span)) {
        if (node.kind > xpath::XdmNode::Kind::element) continue;
        if (!program_.is_optimized && evaluator.step_count() > max_plain_steps) return {};
        // Only an optimized run learns from one element for the next, and so needs them all.
        if (!program_.is_optimized && all.size() % 7 != 6) {
          all.emplace_back();
          continue;
        }
        const xpath::Item item = node_item(node);
        for (const auto& [slot, value] : std::span(lets_).subspan(1))
          evaluator.define(slot, *value, item);
        try {
          all.emplace_back(answer(evaluator, item));
        } catch (const xpath::Error&) {
          all.emplace_back();
        }
      }
    }
    return all;
  }

  resolve::Resolver resolver_;
  xpath::Program program_;
  xpath::StaticContext scope_;
  std::vector<std::pair<xpath::Slot, xpath::Operand>> lets_;
};

unsigned long number_from_environment(const char* name, unsigned long otherwise) {
  const char* given = std::getenv(name);
  return given == nullptr ? otherwise : std::stoul(given);
}

/// The standard lets an optimizer avoid an error, but not cause one or change a value.
/// ODDSMITH_SEED and ODDSMITH_CASES give a longer run.
void expect_agreement(std::string (*generate)(std::mt19937&),
                      Answers (RuleRun::*run)(const std::string&), unsigned long count) {
  std::mt19937 random(number_from_environment("ODDSMITH_SEED", 1991));
  count = number_from_environment("ODDSMITH_CASES", count);
  unsigned long telling = 0;
  for (unsigned long i = 0; i < count; ++i) {
    const std::string document = random_document(random);
    MemoryHost files({{"a.xml", document}, {"list.xml", random_document(random)}});
    const std::string text = generate(random);
    const bool xpath1_compat = random() % 5 == 0;
    RuleRun plain(files, false, xpath1_compat);
    RuleRun optimized(files, true, xpath1_compat);
    const Answers due = (plain.*run)(text);
    const Answers given = due.empty() ? due : (optimized.*run)(text);
    std::set<std::string> distinct;
    for (std::size_t at = 0; at < due.size(); ++at) {
      if (!due[at]) continue;
      distinct.insert(due[at].value_or(""));
      ASSERT_EQ(given[at], due[at])
          << text << "\nat element " << at << ", with XPath 1.0: " << xpath1_compat << "\n"
          << document;
    }
    if (distinct.size() > 1) ++telling;
  }
  EXPECT_GT(telling, count / 3) << "too many cases have only errors, or one value throughout";
}

TEST(XPathOptimizer, KeepsTheValueOfAnExpression) {
  expect_agreement(random_expression, &RuleRun::values, 300);
}

TEST(XPathOptimizer, KeepsWhatAPatternMatches) {
  expect_agreement(random_pattern, &RuleRun::matches, 150);
}

}  // namespace
}  // namespace oddsmith::test
