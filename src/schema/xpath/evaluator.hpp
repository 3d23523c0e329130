#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "core/xml/streaming_parser.hpp"
#include "schema/xpath/indexed_sequence.hpp"
#include "schema/xpath/regex.hpp"

namespace oddsmith::xpath {

struct Focus {
  const Item* item;
  std::size_t position = 1;
  std::size_t size = 1;
};

/// An xsl:key.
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

  /// With a node as the focus, and as current().
  Sequence evaluate_at(const Expression& expression, const XdmNode& node);
  bool evaluate_boolean_at(const Expression& expression, const XdmNode& node);

  /// Whether a node matches a pattern of XSLT, or would be among the results of //pattern.
  bool matches(const Expression& pattern, const XdmNode& node);

  /// The variable is evaluated at that node if it is ever used.
  void define(std::size_t slot, const Expression& value, const XdmNode& node) {
    variables_[slot] = {&value, &node};
  }

  /// doc() then gives this for its address, and no copy.
  void register_document(const XdmNode& document);

  // For the functions.
  const XdmNode& current() const { return *current_; }
  const Regex& regex(const std::string& expression, const std::string& flags);
  const XdmNode& document(const std::string& uri);
  xml::ResourceLoader& loader() { return parser_.loader(); }
  using Index = std::unordered_multimap<std::string, const XdmNode*>;
  /// Of the elements by their IDs if the name is empty, or else of a key.
  const Index& index(const std::string& name, const XdmNode& root);
  /// Counts the documents from 0, in the order in which it is asked for them.
  std::size_t number_of_document(const XdmNode& root) {
    return numbers_.emplace(&root, numbers_.size()).first->second;
  }
  long double now() const { return now_; }

 private:
  struct Variable {
    const Expression* definition = nullptr;
    const XdmNode* node = nullptr;
    std::shared_ptr<IndexedSequence> value;  ///< It may be bound anew while it is in use.
  };

  Sequence evaluate(const Expression& expression, const Focus& focus);
  bool evaluate_boolean(const Expression& expression, const Focus& focus);
  bool accepts(const Expression& predicate, const Focus& focus);
  std::optional<Item> optional_atom(const Expression& expression, const Focus& focus,
                                    bool xpath1_compat = false);

  /// The value of a variable or of a constant path; null for anything else.
  std::shared_ptr<IndexedSequence> cached(const Expression& expression, const Focus& focus);
  std::shared_ptr<IndexedSequence> value_of(std::size_t slot);
  std::optional<bool> compare_by_index(const Expression& comparison, const Focus& focus);
  Sequence bind(const Expression& expression, const Focus& focus);
  Sequence range(const Expression& expression, const Focus& focus);
  Sequence arithmetic(const Expression& expression, const Focus& focus);
  Sequence value_compare(const Expression& expression, const Focus& focus);
  bool general_compare(const Expression& expression, const Focus& focus);
  Sequence combine(const Expression& expression, const Focus& focus);
  Sequence convert(const Expression& expression, const Focus& focus);
  Sequence call(const Expression& expression, const Focus& focus);

  bool exists(const Expression& path, const Focus& focus);
  Sequence follow(const Expression& path, const Focus& focus);
  Sequence step(const Expression& step, const XdmNode& from, std::size_t enough = SIZE_MAX);
  Sequence filter(const Expression& filter, const Focus& focus);
  Sequence filtered(const Sequence& items, const Expression& predicate);
  IndexedSequence& candidates_for(const Expression& step, const XdmNode& from);
  template <class Visit>
  void for_each_candidate(const Expression& step, const XdmNode& from, const Visit& visit);
  std::optional<Sequence> narrowed(IndexedSequence& all, const Expression& predicate);

  bool matches_pattern(const Expression& pattern, const XdmNode& node);
  bool matches_step(const Expression& step, const XdmNode& node);
  bool is_among_results(const Expression& pattern, const XdmNode& node);

  std::vector<Variable> variables_;
  NamespaceNodes namespace_nodes_;
  std::span<const Key> keys_;
  xml::StreamingParser& parser_;
  Regexes& regexes_;
  const XdmNode* current_ = nullptr;
  long double now_;
  std::size_t nesting_ = 0;
  /// By an expression and the node that it starts from.
  template <class Value>
  using Memo = std::map<std::pair<const Expression*, const XdmNode*>, Value>;
  Memo<std::shared_ptr<IndexedSequence>> constants_;
  Memo<IndexedSequence> candidates_;
  Memo<Sequence> siblings_;
  Memo<std::vector<bool>> results_;
  std::map<std::pair<std::string, const XdmNode*>, Index> indexes_;
  std::deque<TreeBuilder> trees_;
  std::map<std::string, const XdmNode*> documents_;
  std::map<const XdmNode*, std::size_t> numbers_;
};

/// In document order, each once.
Sequence in_document_order(Sequence nodes);

}  // namespace oddsmith::xpath
