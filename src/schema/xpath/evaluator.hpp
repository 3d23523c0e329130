#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "core/xml/streaming_parser.hpp"
#include "schema/xpath/indexed_sequence.hpp"
#include "schema/xpath/regex.hpp"

/// This header evaluates compiled expressions by walking their syntax trees, and matches nodes
/// against the patterns of XSLT 2.0 (section 5.5).
namespace oddsmith::xpath {

/// This is the context item, with its position in its sequence and the size of that sequence.
struct Focus {
  const Item* item;
  std::size_t position = 1;
  std::size_t size = 1;
};

/// This is a compiled xsl:key.
struct Key {
  std::string name;
  Expression match;
  Expression use;
};

/// Evaluates expressions on one document, and on those that they read. Its methods throw Error.
class Evaluator {
 public:
  Evaluator(EvalRequirements requirements, std::span<const Key> keys, xml::StreamingParser& parser,
            Regexes& regexes);

  /// These take the node as the focus and as current().
  Sequence evaluate_at(const Expression& expression, const XdmNode& node);
  bool evaluate_boolean_at(const Expression& expression, const XdmNode& node);

  /// Tells whether a node matches a pattern of XSLT, or would be among the results of //pattern.
  bool matches(const Expression& pattern, const XdmNode& node);

  /// The variable is evaluated at that node if it is ever used.
  void define(std::size_t slot, const Expression& value, const XdmNode& node) {
    variables_[slot] = {&value, &node};
  }

  /// doc() then returns this document for its URI, and does not read a copy.
  void register_document(const XdmNode& document);

  // The library's functions use the rest of the public methods.
  const XdmNode& current() const { return *current_; }
  const Regex& regex(const std::string& expression, const std::string& flags);
  const XdmNode& document(const std::string& uri);
  xml::ResourceLoader& loader() { return parser_.loader(); }
  using Index = std::unordered_multimap<std::string, const XdmNode*>;
  /// Returns the index of an xsl:key, or that of the elements by their IDs if the name is empty.
  const Index& index(const std::string& name, const XdmNode& root);
  /// Counts the documents from 0, in the order in which it is asked for them.
  std::size_t number_of_document(const XdmNode& root) {
    return numbers_.emplace(&root, numbers_.size()).first->second;
  }
  /// The time is taken once, so that it is the same throughout a document.
  DateTime now() const { return now_; }

 private:
  struct Variable {
    const Expression* definition = nullptr;
    const XdmNode* node = nullptr;
    std::shared_ptr<IndexedSequence> value;  ///< It may be bound anew while it is in use.
  };

  Sequence evaluate(const Expression& expression, const Focus& focus);
  bool evaluate_boolean(const Expression& expression, const Focus& focus);
  std::optional<Item> optional_atom(const Expression& expression, const Focus& focus,
                                    bool xpath1_compat = false);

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
  Sequence evaluate_node(const expr::GeneralComparison& node, const Focus& focus);
  Sequence evaluate_node(const expr::ValueComparison& node, const Focus& focus);
  Sequence evaluate_node(const expr::NodeComparison& node, const Focus& focus);
  Sequence evaluate_node(const expr::Arithmetic& node, const Focus& focus);
  Sequence evaluate_node(const expr::Unary& node, const Focus& focus);
  Sequence evaluate_node(const expr::SetOperation& node, const Focus& focus);
  Sequence evaluate_node(const expr::InstanceOf& node, const Focus& focus);
  Sequence evaluate_node(const expr::Treat& node, const Focus& focus);
  Sequence evaluate_node(const expr::Castable& node, const Focus& focus);
  Sequence evaluate_node(const expr::Cast& node, const Focus& focus);
  Sequence evaluate_node(const expr::FunctionCall& node, const Focus& focus);
  Sequence evaluate_node(const expr::Path& node, const Focus& focus);
  Sequence evaluate_node(const expr::SimpleMap& node, const Focus& focus);
  Sequence evaluate_node(const expr::AxisStep& node, const Focus& focus);
  Sequence evaluate_node(const expr::Filter& node, const Focus& focus);
  static Sequence evaluate_node(const expr::Failure& node, const Focus& focus);

  /// Returns the value of a variable or of a constant path, and null for any other expression.
  std::shared_ptr<IndexedSequence> cached(const Expression& expression, const Focus& focus);
  std::shared_ptr<IndexedSequence> constant_value(const expr::Path& path, const Focus& focus);
  std::shared_ptr<IndexedSequence> value_of(std::size_t slot);
  void bind(std::size_t slot, Sequence value);

  bool evaluate_logical(const expr::Logical& logical, const Focus& focus);
  bool general_compare(const expr::GeneralComparison& comparison, const Focus& focus);
  std::optional<bool> compare_by_index(const expr::GeneralComparison& comparison,
                                       const Focus& focus);
  /// Returns nothing if either side is empty, and throws if either has several items.
  std::optional<std::pair<Item, Item>> evaluate_sides(const Expression& left,
                                                      const Expression& right, const Focus& focus);

  bool exists(const Expression& path, const Focus& focus);
  Sequence follow(const expr::Path& path, const Focus& focus);
  Sequence take_step(const expr::AxisStep& step, const XdmNode& from,
                     std::size_t enough = SIZE_MAX);
  bool accepts(const Predicate& predicate, const Focus& focus);
  Sequence apply_predicate(const Sequence& items, const Predicate& predicate);
  IndexedSequence& candidates_for(const expr::AxisStep& step, const XdmNode& from);
  template <class Visit>
  void for_each_candidate(const expr::AxisStep& step, const XdmNode& from, const Visit& visit);
  std::optional<Sequence> narrow_by_index(IndexedSequence& all, const Predicate& predicate);

  bool matches_pattern(const Expression& pattern, const XdmNode& node);
  bool matches_step(const expr::AxisStep& step, const XdmNode& node);
  bool is_among_results(const Expression& pattern, const XdmNode& node);

  std::vector<Variable> variables_;
  NamespaceNodes namespace_nodes_;
  std::span<const Key> keys_;
  xml::StreamingParser& parser_;
  Regexes& regexes_;
  const XdmNode* current_ = nullptr;
  DateTime now_;
  std::size_t nesting_ = 0;
  /// This caches a value by a part of an expression and the node that it starts from.
  template <class Syntax, class Value>
  using Memo = std::map<std::pair<const Syntax*, const XdmNode*>, Value>;
  Memo<expr::Path, std::shared_ptr<IndexedSequence>> constants_;
  Memo<expr::AxisStep, IndexedSequence> candidates_;
  Memo<expr::AxisStep, Sequence> siblings_;
  Memo<Expression, std::vector<bool>> results_;
  std::map<std::pair<std::string, const XdmNode*>, Index> indexes_;
  std::deque<TreeBuilder> trees_;
  std::map<std::string, const XdmNode*> documents_;
  std::map<const XdmNode*, std::size_t> numbers_;
};

/// Sorts nodes and removes duplicates. Throws Error if an item is not a node.
Sequence sort_in_document_order(Sequence nodes);

}  // namespace oddsmith::xpath
