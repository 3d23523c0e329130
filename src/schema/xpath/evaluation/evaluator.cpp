#include "schema/xpath/evaluation/evaluator.hpp"

#include <fmt/core.h>

#include <ctime>

#include "core/limits/limits.hpp"

// This is the part of the evaluator that has the entry points, the limits and the variables.
namespace oddsmith::xpath {
namespace {

/// A value that took fewer steps is not worth keeping.
constexpr std::uint64_t min_costly_steps = 32;

std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

}  // namespace

const Item& Focus::context_item() const {
  if (item == nullptr)
    throw Error("there is no context item in a function", Error::Kind::other,
                "pass the node as an argument");
  return *item;
}

Evaluator::Evaluator(const Program& program, const XdmNode& document, Resources resources,
                     ThreadCache& thread_cache)
    : program_(program),
      thread_cache_(thread_cache),
      documents_(document, resources, program.namespace_nodes),
      variables_(program.slot_count),
      last_truths_(program.memo_count),
      now_{datatypes::Seconds(std::time(nullptr)), 0},
      stack_start_(stack_position()),
      step_limit_(limits::evaluation_steps) {
  thread_cache.is_costly.resize(program.memo_count);
}

ScopedItem Evaluator::enter(const Item& item) {
  if (variables_[current_slot].borrowed == nullptr && !variables_[current_slot].value) {
    first_step_ = steps_;
    step_limit_ = steps_ + limits::evaluation_steps;
  }
  return {variables_[current_slot], item};
}

/// The stack grows downwards on every platform that Oddsmith has.
void Evaluator::begin_step() {
  count_steps(1);
  if (stack_position() + limits::evaluation_stack_bytes < stack_start_)
    throw_endless_recursion("its calls and variables are nested too deep");
}

void Evaluator::check_step_limit() {
  const std::uint64_t allowed =
      limits::evaluation_steps + limits::evaluation_steps_per_node * documents_.node_count();
  step_limit_ = first_step_ + allowed;
  if (steps_ > step_limit_)
    throw Error(fmt::format("it takes more than {} million steps at one node", allowed / 1'000'000),
                Error::Kind::limit, "see whether its loops and its recursion end");
}

Sequence Evaluator::evaluate_at(const Expression& expression, const Item& item) {
  const ScopedItem current = enter(item);
  return evaluate(expression, {&item});
}

bool Evaluator::evaluate_boolean_at(const Expression& expression, const Item& item) {
  const ScopedItem current = enter(item);
  return evaluate_boolean(expression, {&item});
}

Sequence Evaluator::evaluate(const Expression& expression, const Focus& focus) {
  begin_step();
  return std::visit([&](const auto& node) { return this->evaluate_node(node, focus); },
                    expression.node);
}

/// Most tests only ask whether there is a node, and need no sequence.
bool Evaluator::evaluate_boolean(const Expression& expression, const Focus& focus) {
  begin_step();
  if (const auto* logical = expression.as<expr::Logical>())
    return evaluate_logical(*logical, focus);
  if (const auto* test = expression.as<expr::BooleanTest>()) return evaluate_test(*test, focus);
  if (const auto* comparison = expression.as<expr::GeneralComparison>())
    return general_compare(*comparison, focus);
  if (const auto* memo = expression.as<expr::Memo>()) return evaluate_truth(*memo, focus);
  if (program_.is_optimized && gives_nodes(expression)) return exists(expression, focus);
  return effective_boolean_value(evaluate(expression, focus));
}

bool Evaluator::exists(const Expression& expression, const Focus& focus) {
  begin_step();
  if (const auto* step = expression.as<expr::AxisStep>()) {
    // Most tests of real constraints are such as ancestor::p, and need no list of nodes.
    const bool is_short = step->axis == Axis::ancestor || step->axis == Axis::parent ||
                          step->axis == Axis::self || step->axis == Axis::attribute;
    if (!is_short || !step->predicates.empty())
      return !take_step(*step, focus.context_node(), 1).empty();
    bool is_found = false;
    std::size_t visited = 0;
    for_each_on(step->axis, focus.context_node(), [&](const XdmNode& node) {
      ++visited;
      is_found = step->test.passes(node);
      return !is_found;
    });
    count_steps(visited / 4);
    return is_found;
  }
  if (const auto* path = expression.as<expr::Path>(); path != nullptr && gives_nodes(*path->right))
    return path_exists(*path, focus);
  if (const auto* memo = expression.as<expr::Memo>())
    return evaluate_memo(*memo, Purpose::existence, focus).front().get<bool>();
  if (const auto* filtered = expression.as<expr::Filter>())
    return !filter(evaluate(*filtered->base, focus), filtered->predicates, Direction::forward, 1)
                .empty();
  if (const auto* set = expression.as<expr::SetOperation>();
      set != nullptr && set->op == SetOp::set_union && gives_nodes(*set->left) &&
      gives_nodes(*set->right))
    return exists(*set->left, focus) || exists(*set->right, focus);
  return !evaluate(expression, focus).empty();
}

std::optional<Sequence> Evaluator::try_evaluate(const Expression& expression,
                                                const Focus& focus) try {
  return evaluate(expression, focus);
} catch (const Error& error) {
  if (error.kind == Error::Kind::limit) throw;
  return std::nullopt;
}

bool Evaluator::add_inputs(const Operands& inputs, const Focus& focus, CacheKey& key) {
  for (const Operand& each : inputs) {
    auto value = try_evaluate(*each, focus);
    if (!value) return false;
    key.inputs.push_back(std::move(*value));
  }
  return true;
}

Sequence Evaluator::evaluate_for(Purpose purpose, const Expression& expression,
                                 const Focus& focus) {
  if (purpose == Purpose::value) return evaluate(expression, focus);
  return boolean_result(purpose == Purpose::truth ? evaluate_boolean(expression, focus)
                                                  : exists(expression, focus));
}

void Evaluator::keep_value(const expr::Memo& memo, Purpose purpose, const Focus& focus,
                           Memoizer::Content content, const Effects& before) {
  thread_cache_.is_costly[memo.number] = true;
  const auto entry = std::make_shared<CacheEntry>(CacheEntry{std::move(content)});
  entry->note_effects(before, documents_.effects());
  if (CacheKey key{&memo, purpose}; add_inputs(memo.inputs, focus, key)) memoizer_.keep(key, entry);
}

Sequence Evaluator::evaluate_memo(const expr::Memo& memo, Purpose purpose, const Focus& focus) {
  if (CacheKey key{&memo, purpose};
      thread_cache_.is_costly[memo.number] && add_inputs(memo.inputs, focus, key)) {
    if (const auto entry = memoizer_.find(key)) return *entry->get_or_throw<Sequence>();
  }
  const Effects before = documents_.effects();
  const std::uint64_t costly_from = steps_ + min_costly_steps;
  try {
    Sequence value = evaluate_for(purpose, *memo.operand, focus);
    if (steps_ >= costly_from) keep_value(memo, purpose, focus, value, before);
    return value;
  } catch (const Error& error) {
    if (error.kind != Error::Kind::limit && steps_ >= costly_from)
      keep_value(memo, purpose, focus, std::current_exception(), before);
    throw;
  }
}

/// A rule is for one sibling after another, and most of the TEI's tests look only upwards.
bool Evaluator::evaluate_truth(const expr::Memo& memo, const Focus& focus) {
  const XdmNode* node = focus.item == nullptr ? nullptr : focus.item->node();
  const XdmNode* parent = node != nullptr && memo.is_same_for_siblings ? node->parent() : nullptr;
  LastTruth& last = last_truths_[memo.number];
  if (parent != nullptr && parent == last.parent) return last.value;
  const Effects before = documents_.effects();
  const bool value = evaluate_memo(memo, Purpose::truth, focus).front().get<bool>();
  if (documents_.effects() == before) last = {parent, value};
  return value;
}

Sequence Evaluator::evaluate_node(const expr::Memo& node, const Focus& focus) {
  return evaluate_memo(node, Purpose::value, focus);
}

Variable Evaluator::evaluate_variable(const Expression& value, const Focus& focus) try {
  return {evaluate(value, focus)};
} catch (const Error& error) {
  if (error.kind == Error::Kind::limit) throw;
  return {.error = std::current_exception()};
}

Sequence Evaluator::evaluate_node(const expr::VariableRef& node, const Focus& /*focus*/) {
  Variable& variable = variables_[node.slot];
  if (variable.borrowed != nullptr) return singleton(*variable.borrowed);
  if (variable.value) return *variable.value;
  if (variable.error) std::rethrow_exception(variable.error);
  if (variable.is_being_evaluated)
    throw Error("variables depend on one another in a circle", Error::Kind::limit);
  if (variable.definition == nullptr) throw Error("current() has no value in a function");
  evaluate_definition(variable);
  return evaluate_node(node, {});
}

/// What is built for the variable is built once, and so is no effect of the expression that happens
/// to use it first.
void Evaluator::evaluate_definition(Variable& variable) {
  const Expression& definition = *variable.definition;
  const Item& item = *variable.focus;
  const std::size_t constructions = documents_.effects().constructions;
  Variable result;
  {
    const ScopedVariable guard(variable, {.is_being_evaluated = true});
    const ScopedItem current = enter(item);
    result = evaluate_variable(definition, {&item});
  }
  documents_.effects().constructions = constructions;
  variable.value = std::move(result.value);
  variable.error = result.error;
}

Sequence Evaluator::evaluate_node(const expr::Let& node, const Focus& focus) {
  const Expression& value = *node.binding.value;
  const ScopedVariable bound(variables_[node.binding.slot], node.is_strict
                                                                ? Variable{evaluate(value, focus)}
                                                                : evaluate_variable(value, focus));
  return evaluate(*node.binding.body, focus);
}

Sequence Evaluator::evaluate_node(const expr::If& node, const Focus& focus) {
  return evaluate(evaluate_boolean(*node.condition, focus) ? *node.then_branch : *node.else_branch,
                  focus);
}

Sequence Evaluator::evaluate_node(const expr::Literal& node, const Focus& /*focus*/) {
  return singleton(node.value);
}

Sequence Evaluator::evaluate_node(const expr::ContextItem& /*node*/, const Focus& focus) {
  return singleton(focus.context_item());
}

Sequence Evaluator::evaluate_node(const expr::Failure& node, const Focus& /*focus*/) {
  throw Error(node.message);
}

const Regex& Evaluator::regex(const std::string& expression, const std::string& flags) {
  constexpr std::size_t max_cached = 1000;
  Regexes& regexes = thread_cache_.regexes;
  const std::string key = flags + '/' + expression;
  if (regexes.size() > max_cached && !regexes.contains(key)) regexes.clear();
  return regexes.try_emplace(key, expression, flags).first->second;
}

DateTime Evaluator::now() {
  ++documents_.effects().local_uses;
  return now_;
}

}  // namespace oddsmith::xpath
