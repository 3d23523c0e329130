#include <fmt/core.h>

#include "core/limits/limits.hpp"
#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/evaluation/node_builder.hpp"
#include "schema/xpath/functions/call.hpp"

// This is the part of the evaluator that calls functions, and makes functions, maps, arrays and
// nodes.
namespace oddsmith::xpath {
namespace {

/// This is what an inline function takes along from the place where it is made.
struct Closure {
  std::vector<std::pair<Slot, Variable>> variables;
  std::optional<Item> item;
  std::size_t position;
  std::size_t size;
};

void append_members(const Item& base, SequenceBuilder& all) {
  if (base.type() == Type::array) {
    for (const Sequence& each : base.array().members()) all.append(each);
  } else {
    for (Map::Entry& each : base.map().entries()) all.append(std::move(each.value));
  }
}

Sequence convert_result(Sequence result, const UserFunction& function) {
  return convert(std::move(result), function.signature->result,
                 fmt::format("the result of {}()", function.name.to_string()));
}

}  // namespace

void throw_endless_recursion(const std::string& cause) {
  throw Error(cause, Error::Kind::limit, "see whether the recursion ends");
}

Evaluator::CallScope::CallScope(Evaluator& evaluator) : depth_(evaluator.call_depth_) {
  if (depth_ >= limits::call_depth)
    throw_endless_recursion(
        fmt::format("functions or keys call one another more than {} deep", limits::call_depth));
  ++depth_;
}

Arguments Evaluator::evaluate_all(const Operands& operands, const Focus& focus) {
  Arguments values;
  values.reserve(operands.size());
  for (const Operand& each : operands) values.push_back(evaluate(*each, focus));
  return values;
}

Sequence Evaluator::evaluate_node(const expr::FunctionCall& node, const Focus& focus) {
  Call call{*this, node, focus, evaluate_all(node.arguments, focus)};
  if (call.has(0) && call.arguments.front().is_long() && !node.function->has(Trait::takes_no_time))
    return call_on_list(call);
  return node.function->run(call);
}

/// Different expressions may hand a function the same slice again, such as the items with one key.
Sequence Evaluator::call_on_list(Call& call) {
  const Sequence& list = call.arguments.front();
  const Function& function = *call.expression.function;
  if (!program_.is_optimized || !list.has_mark(Sequence::Mark::cached)) {
    count_steps(list.size());
    return function.run(call);
  }
  const CacheKey key{&call.expression, Purpose::value, call.arguments};
  if (const auto entry = memoizer_.find(key)) return *entry->get_or_throw<Sequence>();
  count_steps(list.size());
  const Effects before = documents_.effects();
  const auto entry = std::make_shared<CacheEntry>(CacheEntry{function.run(call)});
  entry->note_effects(before, documents_.effects());
  memoizer_.keep(key, entry);
  return *entry->items();
}

Sequence Evaluator::evaluate_node(const expr::UserFunctionCall& node, const Focus& focus) {
  if (node.function->uses_variables) ++documents_.effects().local_uses;
  Arguments arguments = evaluate_all(node.arguments, focus);
  if (!node.is_tail_call) return call_user_function(*node.function, std::move(arguments));
  tail_call_ = std::move(arguments);
  return {};
}

/// A tail call leaves its arguments behind and returns, and this loop then makes the call.
Sequence Evaluator::call_user_function(const UserFunction& function, Arguments arguments) {
  const CallScope call(*this);
  for (std::size_t count = 0; count <= limits::tail_calls; ++count) {
    ScopedVariables bound;
    for (std::size_t i = 0; i < arguments.size(); ++i)
      bound.bind(variables_[function.parameters[i]], {std::move(arguments[i])});
    Sequence result = evaluate(*function.body, {});
    if (!function.has_tail_calls) return result;
    if (!tail_call_) return convert_result(std::move(result), function);
    arguments = std::move(*tail_call_);
    tail_call_.reset();
  }
  throw_endless_recursion(fmt::format("{}() calls itself more than {} times in a row",
                                      function.name.to_string(), limits::tail_calls));
}

Sequence Evaluator::evaluate_node(const expr::DynamicCall& node, const Focus& focus) {
  const Sequence function = evaluate(*node.function, focus);
  if (function.size() != 1)
    throw Error(fmt::format("one function is needed, but there are {}", function.size()));
  return call_function(*this, function.front(), evaluate_all(node.arguments, focus));
}

Sequence Evaluator::evaluate_node(const expr::InlineFunction& node, const Focus& focus) {
  const auto closure = std::make_shared<Closure>(Closure{{}, {}, focus.position, focus.size});
  unsigned nesting = 0;
  if (node.captures_focus && focus.item != nullptr)
    nesting = nesting_of(closure->item.emplace(*focus.item));
  for (const Slot slot : node.captured) {
    Variable variable = variables_[slot];
    if (variable.borrowed != nullptr) variable = {singleton(*variable.borrowed)};
    // A variable of the schema outlasts the function.
    if (variable.definition != nullptr || variable.is_being_evaluated) continue;
    closure->variables.emplace_back(slot, variable);
    if (variable.value) nesting = std::max(nesting, variable.value->nesting());
  }
  const auto run = [&node, closure](Evaluator& evaluator, Arguments arguments) {
    const CallScope call(evaluator);
    ScopedVariables bound;
    for (const auto& [slot, value] : closure->variables)
      bound.bind(evaluator.variables_[slot], value);
    for (std::size_t i = 0; i < arguments.size(); ++i)
      bound.bind(evaluator.variables_[node.parameters[i]], {std::move(arguments[i])});
    return evaluator.evaluate(
        *node.body, {closure->item ? &*closure->item : nullptr, closure->position, closure->size});
  };
  return singleton(
      function_item({node.name, node.parameters.size(), node.signature, run, nesting + 1}));
}

Sequence Evaluator::evaluate_node(const expr::MapConstructor& node, const Focus& focus) {
  std::vector<Map::Entry> entries;
  for (std::size_t i = 0; i < node.keys_and_values.size(); i += 2) {
    auto key = optional_atom(*node.keys_and_values[i], focus);
    if (!key) throw Error("a key of a map is empty");
    entries.push_back({std::move(*key), evaluate(*node.keys_and_values[i + 1], focus)});
  }
  Map map(entries);
  if (map.size() < entries.size()) throw Error("a map has the same key twice");
  return singleton(map_item(std::move(map)));
}

Sequence Evaluator::evaluate_node(const expr::ArrayConstructor& node, const Focus& focus) {
  Arguments values = evaluate_all(node.members, focus);
  if (!node.splits_items) return singleton(array_item(std::move(values)));
  std::vector<Sequence> members;
  for (const Item& each : values.front()) members.push_back(singleton(each));
  count_steps(members.size());
  return singleton(array_item(std::move(members)));
}

Sequence Evaluator::evaluate_node(const expr::MemberLookup& node, const Focus& focus) {
  const Sequence bases = evaluate(*node.base, focus);
  if (bases.empty()) return {};
  const Sequence keys = node.key ? atomize(evaluate(*node.key, focus)) : Sequence();
  SequenceBuilder all;
  for (const Item& base : bases) {
    if (base.type() != Type::map && base.type() != Type::array)
      throw_wrong_type(base, "a map or an array");
    if (!node.key) append_members(base, all);
    for (const Item& key : keys) all.append(call_function(*this, base, {singleton(key)}));
  }
  count_steps(node.key ? bases.size() * keys.size() : all.size());
  return std::move(all).finish();
}

Sequence Evaluator::evaluate_node(const expr::NodeConstructor& node, const Focus& focus) {
  std::optional<QName> name;
  if (node.name) name = evaluate(*node.name, focus).front().qname();
  const XdmNode& made = build_node(node.kind, name, evaluate(*node.content, focus), documents_);
  count_steps(made.span);
  return singleton(node_item(made));
}

}  // namespace oddsmith::xpath
