#include "schema/schematron/rule_index.hpp"

namespace oddsmith::schematron {
namespace {

/// Returns null unless a condition of a step is a test such as [@type].
const xpath::NodeTest* attribute_needed_by(const xpath::PatternStep& step) {
  for (const xpath::Operand& condition : step.conditions) {
    const auto* test = condition->as<xpath::expr::AxisStep>();
    if (test != nullptr && test->axis == xpath::Axis::attribute) return &test->test;
  }
  return nullptr;
}

}  // namespace

void RuleIndex::add(const Pattern& pattern) {
  for (const Rule& rule : pattern.rules) {
    for (const xpath::PathPattern& each : rule.context)
      all_.push_back({&pattern, &rule, &each, attribute_needed_by(each.back())});
  }
}

const std::vector<RuleIndex::Candidate>& RuleIndex::candidates_for(const xpath::XdmNode& node) {
  const bool is_bare = node.attached_count == 0;
  auto& known = (is_bare ? bare_by_name_ : by_name_).at(static_cast<std::size_t>(node.kind));
  const std::size_t serial = node.name == nullptr ? 0 : node.name->serial;
  if (serial >= known.size()) known.resize(serial + 1);
  auto& list = known[serial];
  if (list) return *list;
  list.emplace();
  for (const Candidate& each : all_) {
    if (is_bare && each.needed_attribute != nullptr) continue;
    const xpath::NodeTest& test = each.context->back().test;
    if (test.tests_document_element || test.passes(node)) list->push_back(each);
  }
  return *list;
}

}  // namespace oddsmith::schematron
