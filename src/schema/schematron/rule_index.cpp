#include "schema/schematron/rule_index.hpp"

namespace oddsmith::schematron {
namespace {

/// Returns null unless the first condition of a step is a test such as [@type].
const xpath::NodeTest* attribute_needed_by(const xpath::PatternStep& step) {
  if (step.conditions.empty()) return nullptr;
  const auto* first = step.conditions.front()->as<xpath::expr::AxisStep>();
  return first != nullptr && first->axis == xpath::Axis::attribute ? &first->test : nullptr;
}

}  // namespace

void RuleIndex::add(const Pattern& pattern) {
  for (const Rule& rule : pattern.rules) {
    for (const xpath::PathPattern& each : rule.context)
      all_.push_back({&pattern, &rule, &each, attribute_needed_by(each.back())});
  }
}

const std::vector<RuleIndex::Candidate>& RuleIndex::candidates_for(const xpath::XdmNode& node) {
  auto& known = by_name_.at(static_cast<std::size_t>(node.kind));
  const std::size_t serial = node.name == nullptr ? 0 : node.name->serial;
  if (serial >= known.size()) known.resize(serial + 1);
  auto& list = known[serial];
  if (list) return *list;
  list.emplace();
  for (const Candidate& each : all_) {
    const xpath::NodeTest& test = each.context->back().test;
    if (test.tests_document_element || test.passes(node)) list->push_back(each);
  }
  return *list;
}

}  // namespace oddsmith::schematron
