#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "xml/stream.hpp"
#include "xpath/kept.hpp"
#include "xpath/regex.hpp"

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
  Evaluator(Needs needs, std::span<const Key> keys, xml::Streams& streams, Regexes& regexes);

  /// With a node as the focus, and as current().
  Sequence evaluate_at(const Expression& expression, const Node& node);
  bool holds_at(const Expression& expression, const Node& node);

  /// Whether a node matches a pattern of XSLT, or would be among the results of //pattern.
  bool matches(const Expression& pattern, const Node& node);

  /// The variable is evaluated at that node if it is ever used.
  void define(std::size_t slot, const Expression& value, const Node& node) {
    variables_[slot] = {&value, &node};
  }

  /// doc() then gives this for its address, and no copy.
  void adopt(const Node& document);

  // For the functions.
  const Node& current() const { return *current_; }
  const Regex& regex(const std::string& expression, const std::string& flags);
  const Node& document(const std::string& address);
  xml::Loader& loader() { return streams_.loader(); }
  using Index = std::unordered_multimap<std::string, const Node*>;
  /// Of the elements by their IDs if the name is empty, or else of a key.
  const Index& index(const std::string& name, const Node& root);
  /// Counts the documents from 0, in the order in which it is asked for them.
  std::size_t number_of_document(const Node& root) {
    return numbers_.emplace(&root, numbers_.size()).first->second;
  }
  long double now() const { return now_; }

 private:
  struct Variable {
    const Expression* definition = nullptr;
    const Node* node = nullptr;
    std::shared_ptr<Kept> value;  ///< It may be bound anew while it is in use.
  };

  Sequence evaluate(const Expression& expression, const Focus& focus);
  bool holds(const Expression& expression, const Focus& focus);
  bool accepts(const Expression& predicate, const Focus& focus);
  std::optional<Item> optional_atom(const Expression& expression, const Focus& focus,
                                    bool is_lenient = false);

  /// The value of a variable or of a constant path; null for anything else.
  std::shared_ptr<Kept> kept(const Expression& expression, const Focus& focus);
  std::shared_ptr<Kept> value_of(std::size_t slot);
  std::optional<bool> is_listed(const Expression& comparison, const Focus& focus);
  Sequence bind(const Expression& expression, const Focus& focus);
  Sequence range(const Expression& expression, const Focus& focus);
  Sequence arithmetic(const Expression& expression, const Focus& focus);
  Sequence compare_one(const Expression& expression, const Focus& focus);
  bool compare_any(const Expression& expression, const Focus& focus);
  Sequence combine(const Expression& expression, const Focus& focus);
  Sequence convert(const Expression& expression, const Focus& focus);
  Sequence call(const Expression& expression, const Focus& focus);

  bool leads_anywhere(const Expression& path, const Focus& focus);
  Sequence follow(const Expression& path, const Focus& focus);
  Sequence step(const Expression& step, const Node& from, std::size_t enough = SIZE_MAX);
  Sequence filter(const Expression& filter, const Focus& focus);
  Sequence filtered(const Sequence& items, const Expression& predicate);
  Kept& candidates_for(const Expression& step, const Node& from);
  template <class Visit>
  void for_each_candidate(const Expression& step, const Node& from, const Visit& visit);
  std::optional<Sequence> narrowed(Kept& all, const Expression& predicate);

  bool fits(const Expression& pattern, const Node& node);
  bool fits_step(const Expression& step, const Node& node);
  bool is_among_results(const Expression& pattern, const Node& node);

  std::vector<Variable> variables_;
  NamespaceNodes namespace_nodes_;
  std::span<const Key> keys_;
  xml::Streams& streams_;
  Regexes& regexes_;
  const Node* current_ = nullptr;
  long double now_;
  std::size_t nesting_ = 0;
  /// By an expression and the node that it starts from.
  template <class Value>
  using Memo = std::map<std::pair<const Expression*, const Node*>, Value>;
  Memo<std::shared_ptr<Kept>> constants_;
  Memo<Kept> candidates_;
  Memo<Sequence> siblings_;
  Memo<std::vector<bool>> results_;
  std::map<std::pair<std::string, const Node*>, Index> indexes_;
  std::deque<Tree> trees_;
  std::map<std::string, const Node*> documents_;
  std::map<const Node*, std::size_t> numbers_;
};

/// In document order, each once.
Sequence in_document_order(Sequence nodes);

}  // namespace oddsmith::xpath
