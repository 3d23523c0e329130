#pragma once

#include "schema/xpath/evaluation/indexes.hpp"
#include "schema/xpath/evaluation/variables.hpp"
#include "schema/xpath/regex.hpp"
#include "schema/xpath/syntax/program.hpp"
#include "schema/xpath/values/function_item.hpp"
#include "schema/xpath/values/node_paths.hpp"

/// This header evaluates compiled expressions by walking their syntax trees.
namespace oddsmith::xpath {

struct Call;

/// This is the context item, with its position in its sequence and the size of that sequence.
struct Focus {
  const Item* item = nullptr;  ///< It is null in the body of a function.
  std::size_t position = 1;
  std::size_t size = 1;

  /// These throw Error if there is none.
  const Item& context_item() const;
  const XdmNode& context_node() const { return require_node(context_item()); }
};

/// One thread keeps this for a Program from one document to the next.
struct ThreadCache {
  Regexes regexes;
  /// This tells which expr::Memo has ever taken long. The others are not looked up.
  std::vector<bool> is_costly;
};

/// Evaluates expressions on one document, and on those that they read. Its methods throw Error.
class Evaluator {
 public:
  Evaluator(const Program& program, const XdmNode& document, Resources resources,
            ThreadCache& thread_cache);

  /// These take the item as the focus and as current().
  Sequence evaluate_at(const Expression& expression, const Item& item);
  bool evaluate_boolean_at(const Expression& expression, const Item& item);
  bool matches(const PathPattern& pattern, const XdmNode& node);

  /// The variable is evaluated at that item if it is ever used. The item must last until then.
  void define(Slot slot, const Expression& value, const Item& item) {
    variables_[slot] = {.definition = &value, .focus = &item};
  }

  // The library's functions and the indexes use the rest of the public members.

  /// Counts one call that waits for another, for as long as it lives.
  class CallScope {
   public:
    explicit CallScope(Evaluator& evaluator);
    CallScope(const CallScope&) = delete;
    CallScope& operator=(const CallScope&) = delete;
    ~CallScope() { --depth_; }

   private:
    std::size_t& depth_;
  };

  Sequence evaluate(const Expression& expression, const Focus& focus);
  /// Returns nothing in the place of an error, unless that is for a limit.
  std::optional<Sequence> try_evaluate(const Expression& expression, const Focus& focus);
  /// Adds the values to a key, and returns whether they could all be evaluated.
  bool add_inputs(const Operands& inputs, const Focus& focus, CacheKey& key);
  /// Counts work that no evaluation of an expression stands for, and throws at the limit.
  void count_steps(std::uint64_t count) {
    steps_ += count;
    if (steps_ > step_limit_) check_step_limit();
  }

  std::uint64_t step_count() const { return steps_; }
  const Program& program() const { return program_; }
  Documents& documents() { return documents_; }
  Memoizer& memoizer() { return memoizer_; }
  Indexes& indexes() { return indexes_; }
  NodePaths& node_paths() { return node_paths_; }
  /// The result lasts until another expression is asked for.
  const Regex& regex(const std::string& expression, const std::string& flags);
  /// The time is taken once, so that it is the same throughout a document.
  DateTime now();
  /// Returns the expression of a schema's variable, and null for any other variable.
  const Expression* definition_of(Slot slot) const { return variables_[slot].definition; }

 private:
  /// On a reverse axis, positions count from the last node in document order.
  enum class Direction : std::uint8_t { forward, reverse };
  using Conditions = std::vector<const Predicate*>;
  using Predicates = std::span<const Predicate>;

  /// This describes a loop that joins what its body gives for each item.
  struct Loop {
    const LoopPlan& plan;
    Purpose purpose;  ///< With `existence`, the loop ends at the first result.
    std::function<Sequence(const Focus&)> body;
    bool is_path = false;  ///< Nodes that occur twice may be dropped on the way.
  };

  /// This is what an expr::Memo last gave for a child of this parent.
  struct LastTruth {
    const XdmNode* parent = nullptr;
    bool value = false;
  };

  /// Sets current(), and starts to count steps if nothing is being evaluated yet. The item must
  /// outlast the result.
  [[nodiscard]] ScopedItem enter(const Item& item);
  /// Counts one step, and throws before the stack is full.
  void begin_step();
  void check_step_limit();
  bool evaluate_boolean(const Expression& expression, const Focus& focus);
  bool exists(const Expression& expression, const Focus& focus);
  std::optional<Item> optional_atom(const Expression& expression, const Focus& focus,
                                    bool xpath1_compat = false);
  Arguments evaluate_all(const Operands& operands, const Focus& focus);

  // There is one of these for each kind of expression.
  static Sequence evaluate_node(const expr::Literal& node, const Focus& focus);
  Sequence evaluate_node(const expr::VariableRef& node, const Focus& focus);
  static Sequence evaluate_node(const expr::ContextItem& node, const Focus& focus);
  static Sequence evaluate_node(const expr::Root& node, const Focus& focus);
  Sequence evaluate_node(const expr::Comma& node, const Focus& focus);
  Sequence evaluate_node(const expr::Range& node, const Focus& focus);
  Sequence evaluate_node(const expr::If& node, const Focus& focus);
  Sequence evaluate_node(const expr::For& node, const Focus& focus);
  Sequence evaluate_node(const expr::Let& node, const Focus& focus);
  Sequence evaluate_node(const expr::Quantified& node, const Focus& focus);
  Sequence evaluate_node(const expr::Logical& node, const Focus& focus);
  Sequence evaluate_node(const expr::BooleanTest& node, const Focus& focus);
  Sequence evaluate_node(const expr::GeneralComparison& node, const Focus& focus);
  Sequence evaluate_node(const expr::ValueComparison& node, const Focus& focus);
  Sequence evaluate_node(const expr::NodeComparison& node, const Focus& focus);
  Sequence evaluate_node(const expr::Arithmetic& node, const Focus& focus);
  Sequence evaluate_node(const expr::Unary& node, const Focus& focus);
  Sequence evaluate_node(const expr::SetOperation& node, const Focus& focus);
  Sequence evaluate_node(const expr::InstanceOf& node, const Focus& focus);
  Sequence evaluate_node(const expr::Treat& node, const Focus& focus);
  Sequence evaluate_node(const expr::Convert& node, const Focus& focus);
  Sequence evaluate_node(const expr::Castable& node, const Focus& focus);
  Sequence evaluate_node(const expr::Cast& node, const Focus& focus);
  Sequence evaluate_node(const expr::FunctionCall& node, const Focus& focus);
  Sequence evaluate_node(const expr::UserFunctionCall& node, const Focus& focus);
  Sequence evaluate_node(const expr::DynamicCall& node, const Focus& focus);
  Sequence evaluate_node(const expr::InlineFunction& node, const Focus& focus);
  Sequence evaluate_node(const expr::MapConstructor& node, const Focus& focus);
  Sequence evaluate_node(const expr::ArrayConstructor& node, const Focus& focus);
  Sequence evaluate_node(const expr::MemberLookup& node, const Focus& focus);
  Sequence evaluate_node(const expr::Path& node, const Focus& focus);
  Sequence evaluate_node(const expr::SimpleMap& node, const Focus& focus);
  Sequence evaluate_node(const expr::AxisStep& node, const Focus& focus);
  Sequence evaluate_node(const expr::Filter& node, const Focus& focus);
  Sequence evaluate_node(const expr::NodeConstructor& node, const Focus& focus);
  Sequence evaluate_node(const expr::Sort& node, const Focus& focus);
  Sequence evaluate_node(const expr::Memo& node, const Focus& focus);
  static Sequence evaluate_node(const expr::Failure& node, const Focus& focus);

  // These are in evaluator.cpp.
  Sequence evaluate_memo(const expr::Memo& memo, Purpose purpose, const Focus& focus);
  bool evaluate_truth(const expr::Memo& memo, const Focus& focus);
  Sequence evaluate_for(Purpose purpose, const Expression& expression, const Focus& focus);
  void keep_value(const expr::Memo& memo, Purpose purpose, const Focus& focus,
                  Memoizer::Content content, const Effects& before);
  Variable evaluate_variable(const Expression& value, const Focus& focus);
  void evaluate_definition(Variable& variable);

  // These are in operators.cpp.
  bool evaluate_logical(const expr::Logical& logical, const Focus& focus);
  bool evaluate_test(const expr::BooleanTest& test, const Focus& focus);
  bool general_compare(const expr::GeneralComparison& comparison, const Focus& focus);

  // These are in calls.cpp.
  Sequence call_user_function(const UserFunction& function, Arguments arguments);
  Sequence call_on_list(Call& call);

  // These are in loops.cpp.
  Sequence run_loop(const Sequence& items, const Loop& loop, const Focus& outer);
  Sequence run_loop_on_part(Sequence part, const Loop& loop, const Focus& outer, Focus inner);
  bool path_exists(const expr::Path& path, const Focus& focus);

  // These are in steps.cpp. Each returns at least the first `enough` items, or else all.
  Sequence take_step(const expr::AxisStep& step, const XdmNode& from, std::size_t enough);
  std::optional<Sequence> walk(const expr::AxisStep& step, const XdmNode& from, std::size_t enough,
                               std::size_t max_nodes);
  Sequence filter(Sequence items, Predicates predicates, Direction direction, std::size_t enough);
  Sequence filter_by_position(const Sequence& items, const Predicate& predicate,
                              Direction direction);
  Sequence filter_by_conditions(Sequence items, Conditions conditions, Direction direction,
                                std::size_t enough);
  Sequence filter_parts(const Sequence& items, const Conditions& conditions, Direction direction,
                        std::size_t enough);
  /// Narrows a list down if a table can, and returns whether all that are left pass the condition.
  bool narrow(Sequence& list, const Predicate& condition,
              std::vector<std::shared_ptr<CacheEntry>>& unbuilt);

  // This is in patterns.cpp.
  bool matches_steps(std::span<const PatternStep> steps, const XdmNode& node);

  const Program& program_;
  ThreadCache& thread_cache_;
  Documents documents_;
  Memoizer memoizer_{documents_};
  Indexes indexes_{*this, memoizer_};
  NodePaths node_paths_;
  std::vector<Variable> variables_;
  std::vector<LastTruth> last_truths_;
  DateTime now_;
  std::optional<Arguments> tail_call_;
  std::size_t call_depth_ = 0;
  std::uintptr_t stack_start_;
  std::uint64_t steps_ = 0;
  std::uint64_t first_step_ = 0;  ///< The count stood here when the current test began.
  std::uint64_t step_limit_ = 0;
};

[[noreturn]] void throw_endless_recursion(const std::string& cause);

inline Sequence boolean_result(bool value) { return singleton(boolean_item(value)); }

}  // namespace oddsmith::xpath
