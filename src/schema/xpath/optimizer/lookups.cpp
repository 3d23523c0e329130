#include "schema/xpath/optimizer/lookups.hpp"

#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/optimizer/dependencies.hpp"
#include "schema/xpath/optimizer/predicates.hpp"

namespace oddsmith::xpath {
namespace {

/// An item has the outcome only if one of these finds it. With none, nothing is known.
struct Alternatives {
  std::vector<Lookup> lookups;
  bool is_exact = false;  ///< An item that one of them finds does have the outcome.
};

Alternatives without_exactness(Alternatives found) {
  found.is_exact = false;
  return found;
}

/// Only one side needs to be known if both conditions must hold.
Alternatives all_of_two(Alternatives first, Alternatives second) {
  return without_exactness(first.lookups.empty() ? std::move(second) : std::move(first));
}

Alternatives any_of_two(Alternatives first, const Alternatives& second) {
  if (first.lookups.empty() || second.lookups.empty()) return {};
  first.lookups.insert(first.lookups.end(), second.lookups.begin(), second.lookups.end());
  first.is_exact = first.is_exact && second.is_exact;
  return first;
}

bool is_empty_sequence(const Expression& expression) {
  const auto* comma = expression.as<expr::Comma>();
  return comma != nullptr && comma->members.empty();
}

/// Its subject is the item of one loop. The key of what it finds depends on that, and the wanted
/// value does not.
class LookupFinder {
 public:
  explicit LookupFinder(std::optional<Slot> variable) : variable_(variable) {}

  Alternatives find(const Operand& expression, Outcome outcome) const {
    const Operand& inner = without_memo(expression);
    if (outcome == Outcome::has_items || (outcome == Outcome::is_true && gives_nodes(*inner)))
      return if_has_items(*inner);
    if (const auto* test = inner->as<expr::BooleanTest>()) {
      if ((outcome == Outcome::is_true) != test->is_negated)
        return find(test->operand, test->tests_existence ? Outcome::has_items : Outcome::is_true);
      return test->tests_existence ? Alternatives{} : find(test->operand, Outcome::is_false);
    }
    if (const auto* logical = inner->as<expr::Logical>()) {
      const bool needs_both =
          (logical->op == LogicalOp::logical_and) == (outcome == Outcome::is_true);
      Alternatives left = find(logical->left, outcome);
      Alternatives right = find(logical->right, outcome);
      return needs_both ? all_of_two(std::move(left), std::move(right))
                        : any_of_two(std::move(left), right);
    }
    if (outcome == Outcome::is_true) {
      if (Alternatives found = in_compared_call(*inner); !found.lookups.empty()) return found;
    }
    if (const auto* general = inner->as<expr::GeneralComparison>())
      return in_comparison(*general, general->xpath1_compat ? Equality::xpath1 : Equality::general,
                           outcome);
    if (const auto* value = inner->as<expr::ValueComparison>())
      return in_comparison(*value, Equality::value, outcome);
    return outcome == Outcome::is_true ? if_true(*inner) : Alternatives{};
  }

 private:
  bool uses_subject(const Operand& expression) const {
    const Dependencies depends = dependencies_of(expression);
    return variable_ ? depends.on_variable(*variable_) : depends.on_focus();
  }

  Alternatives equality(const Operand& a, const Operand& b, Equality rules) const {
    const bool is_a_key = uses_subject(a);
    if (is_a_key == uses_subject(b)) return {};
    return {{{is_a_key ? a : b, is_a_key ? b : a, rules}}, true};
  }

  /// `a != b` is false only if the two are equal, or one of them is empty.
  Alternatives in_comparison(const auto& comparison, Equality rules, Outcome outcome) const {
    const bool is_true = outcome == Outcome::is_true;
    if (comparison.op != (is_true ? CompareOp::equal : CompareOp::not_equal)) return {};
    Alternatives found = equality(comparison.left, comparison.right, rules);
    for (Lookup& each : found.lookups) each.finds_keyless = !is_true;
    return is_true ? found : without_exactness(std::move(found));
  }

  /// This is for `count(items) = 1` and for `compare(a, b) = 0`.
  Alternatives in_compared_call(const Expression& expression) const {
    if (const auto counted = as_comparison_of(expression, "count")) {
      const auto count = as_literal_count(*counted->right);
      if (!count || satisfies(std::size_t{0} <=> *count, counted->op)) return {};
      const auto& arguments = as_call_of(*without_memo(counted->left), "count")->arguments;
      return without_exactness(find(arguments.front(), Outcome::has_items));
    }
    const auto compared = as_comparison_of(expression, "compare");
    if (!compared || compared->op != CompareOp::equal || as_literal_count(*compared->right) != 0U)
      return {};
    return in_texts(*as_call_of(*without_memo(compared->left), "compare"));
  }

  /// XPath 1.0 would turn any value into a text first, and a third argument is a collation.
  Alternatives in_texts(const expr::FunctionCall& call) const {
    if (call.arguments.size() != 2 || call.environment->xpath1_compat) return {};
    return without_exactness(equality(call.arguments[0], call.arguments[1], Equality::general));
  }

  Alternatives if_true(const Expression& expression) const {
    if (const auto* call = as_call_of(expression, "codepoint-equal")) return in_texts(*call);
    if (const auto* choice = expression.as<expr::If>())
      return in_condition(*choice, Outcome::is_true);
    if (const auto* some = expression.as<expr::Quantified>();
        some != nullptr && some->quantifier == Quantifier::some)
      return in_binding(some->binding, Outcome::is_true);
    if (const auto* let = expression.as<expr::Let>()) return in_let(*let, Outcome::is_true);
    if (const auto* call = as_call_of(expression, "contains-token");
        call != nullptr && call->arguments.size() == 2) {
      const auto tokens = [&](const Operand& texts) {
        const expr::FunctionCall tokenize{
            &library_function("tokenize"), {make(expr::ContextItem{})}, call->environment};
        return make(expr::SimpleMap{texts, make(tokenize)});
      };
      return without_exactness(
          equality(tokens(call->arguments[0]), tokens(call->arguments[1]), Equality::general));
    }
    return if_has_items(expression);
  }

  Alternatives if_has_items(const Expression& expression) const {
    if (const auto* step = expression.as<expr::AxisStep>())
      return in_predicates(make(expr::AxisStep{step->axis, step->test}), step->predicates);
    if (const auto* filter = expression.as<expr::Filter>())
      return all_of_two(find(filter->base, Outcome::has_items),
                        in_predicates(filter->base, filter->predicates));
    if (const auto* path = expression.as<expr::Path>()) return in_path(*path);
    if (const auto* map = expression.as<expr::SimpleMap>()) return in_path(*map);
    if (const auto* loop = expression.as<expr::For>())
      return in_binding(loop->binding, Outcome::has_items);
    if (const auto* let = expression.as<expr::Let>()) return in_let(*let, Outcome::has_items);
    if (const auto* set = expression.as<expr::SetOperation>();
        set != nullptr && set->op == SetOp::set_union)
      return any_of_two(find(set->left, Outcome::has_items), find(set->right, Outcome::has_items));
    if (const auto* choice = expression.as<expr::If>())
      return in_condition(*choice, Outcome::has_items);
    if (const auto* call = as_call_of(expression, "index-of");
        call != nullptr && call->arguments.size() == 2)
      return without_exactness(equality(call->arguments[0], call->arguments[1], Equality::general));
    return {};
  }

  Alternatives in_condition(const expr::If& choice, Outcome outcome) const {
    const auto never_has_outcome = [&](const Operand& branch) {
      return is_empty_sequence(*branch) ||
             (outcome == Outcome::is_true && as_call_of(*branch, "false") != nullptr);
    };
    if (never_has_outcome(choice.else_branch))
      return all_of_two(find(choice.condition, Outcome::is_true),
                        find(choice.then_branch, outcome));
    if (never_has_outcome(choice.then_branch))
      return all_of_two(find(choice.condition, Outcome::is_false),
                        find(choice.else_branch, outcome));
    return without_exactness(
        any_of_two(find(choice.then_branch, outcome), find(choice.else_branch, outcome)));
  }

  /// Turns the lookups of an inner loop into those of this one. `all_keys` gives the keys of all
  /// the inner items together.
  Alternatives lift(std::vector<Lookup> lookups,
                    const std::function<Operand(const Operand&)>& all_keys) const {
    for (Lookup& each : lookups) {
      each.key = all_keys(each.key);
      if (each.finds_keyless || uses_subject(each.wanted) || !uses_subject(each.key)) return {};
      if (each.equality == Equality::value) each.equality = Equality::general;
    }
    return {std::move(lookups)};
  }

  Alternatives lift_from_items(const Operand& items, const LoopPlan& plan) const {
    return lift(plan.lookups, [&](const Operand& key) {
      return make(expr::SimpleMap{items, key});
    });
  }

  Alternatives in_predicates(const Operand& items, const std::vector<Predicate>& predicates) const {
    for (const Predicate& each : predicates) {
      Alternatives found = lift_from_items(items, each.plan.loop);
      if (!found.lookups.empty()) return found;
    }
    return {};
  }

  Alternatives in_path(const auto& path) const {
    return all_of_two(find(path.left, Outcome::has_items), lift_from_items(path.left, path.plan));
  }

  Alternatives in_binding(const Binding& binding, Outcome outcome) const {
    return lift(LookupFinder(binding.slot).find(binding.body, outcome).lookups,
                [&](const Operand& key) {
                  return make(expr::For{{binding.slot, binding.value, key}});
                });
  }

  /// Whichever side uses the variable takes its definition along.
  Alternatives in_let(const expr::Let& let, Outcome outcome) const {
    const auto with_definition = [&](const Operand& side) {
      if (!dependencies_of(side).on_variable(let.binding.slot)) return side;
      return make(expr::Let{{let.binding.slot, let.binding.value, side}});
    };
    const LookupFinder inner(uses_subject(let.binding.value) ? let.binding.slot : variable_);
    std::vector<Lookup> lookups = inner.find(let.binding.body, outcome).lookups;
    for (Lookup& each : lookups) each.wanted = with_definition(each.wanted);
    return lift(std::move(lookups), with_definition);
  }

  std::optional<Slot> variable_;
};

/// Makes a key take the item as its focus, and returns whether an index of it can be kept.
bool finish_lookup(Lookup& lookup, std::optional<Slot> variable) {
  if (variable) {
    if (dependencies_of(lookup.key).on_focus()) return false;
    lookup.key = make(expr::Let{{*variable, make(expr::ContextItem{}), lookup.key}});
  }
  const Dependencies depends = dependencies_of(lookup.key);
  lookup.inputs = depends.inputs_from_variables();
  return !depends.on_position_or_size() && !depends.on_current_node();
}

std::optional<Operands> inputs_of_body(const Dependencies& body, std::optional<Slot> variable) {
  if (body.on_position_or_size() || body.on_current_node() || (variable && body.on_item))
    return std::nullopt;
  Operands inputs;
  for (const Input& each : body.inputs) {
    if (each.variable != variable) inputs.push_back(each.value);
  }
  return inputs;
}

}  // namespace

LoopPlan plan_loop(const Operand& body, Outcome outcome, std::optional<Slot> variable) {
  const Dependencies depends = dependencies_of(body);
  LoopPlan plan{inputs_of_body(depends, variable)};
  // Leaving items out would change the positions of the others.
  if (!variable && depends.on_position_or_size()) return plan;
  Alternatives found = LookupFinder(variable).find(body, outcome);
  for (Lookup& each : found.lookups) {
    if (!finish_lookup(each, variable)) return plan;
  }
  plan.lookups = std::move(found.lookups);
  plan.lookups_are_exact = found.is_exact;
  return plan;
}

}  // namespace oddsmith::xpath
