#include "odd/compile/schematron.hpp"

#include <fmt/core.h>

#include <map>

#include "core/base/unique_names.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/node_factory.hpp"
#include "odd/compile/constraint_sources.hpp"
#include "odd/compile/deprecations.hpp"
#include "odd/compile/renamed_names.hpp"
#include "odd/compile/xpath_prefixes.hpp"
#include "odd/read/context.hpp"
#include "schema/model/schematron_references.hpp"

namespace oddsmith::compile {
namespace {

using xml::Node;

bool is_assertion(const Node& node) {
  return node.is(ns::schematron, "assert") || node.is(ns::schematron, "report");
}

bool has_child(const Node& parent, bool (*test)(const Node&)) {
  for (const Node& child : parent.elements()) {
    if (test(child)) return true;
  }
  return false;
}

class SchematronBuilder {
 public:
  SchematronBuilder(const SpecSet& spec_set, xml::Arena& arena, Diagnostics& diagnostics)
      : spec_set_(spec_set),
        diagnostics_(diagnostics),
        tree_(arena, "sch", ns::schematron),
        prefixes_(spec_set.settings, diagnostics) {}

  const Node& build() {
    const UsageIndex usage(spec_set_.specs);
    const auto sources = find_constraints(spec_set_, usage);
    for (const auto& source : sources) reserve_names(*source.body);
    for (const auto& source : sources) add(source);
    for (const auto& deprecation : find_deprecations(spec_set_, usage)) add(deprecation);
    if (diagnostics_.error_count() == 0)
      check_renamed_names(spec_set_, sources, prefixes_, diagnostics_);

    const SourceLocation at = spec_set_.settings.origin->location();
    Node& schema = tree_.element("schema", at, {{"queryBinding", query_binding_}});
    for (const auto& entry : prefixes_.entries())
      tree_.append(schema,
                   tree_.element("ns", entry.at, {{"prefix", entry.prefix}, {"uri", entry.uri}}));
    // ISO Schematron prescribes this order, and at least one pattern.
    if (parts_["pattern"].empty()) parts_["pattern"].push_back(&tree_.element("pattern", at));
    for (const auto tag : split_whitespace("foreign include param let phase rules pattern p")) {
      for (Node* node : parts_[tag]) tree_.append(schema, *node);
    }
    for (const auto tag : split_whitespace("diagnostics properties")) {
      if (parts_[tag].empty()) continue;
      Node& parent = tree_.append(schema, tree_.element(tag, at));
      for (Node* node : parts_[tag]) tree_.append(parent, *node);
    }
    return schema;
  }

 private:
  /// Declared prefixes and the authors' ids come before any that are made up.
  void reserve_names(const Node& body) {
    if (body.attribute("queryBinding")) query_binding_ = body.trimmed_attribute("queryBinding");
    xml::walk(body, [&](const Node& node) {
      if (node.is(ns::schematron, "ns")) prefixes_.declare(node);
      if (node.is_in(ns::schematron) && node.attribute("id") &&
          owners_.emplace(node.trimmed_attribute("id"), &node).second) {
        ids_.reserve(std::string(node.trimmed_attribute("id")));
      }
      return true;
    });
  }

  void add(const ConstraintSource& source) {
    source_ = &source;
    pattern_ = rule_ = nullptr;
    renamed_.clear();
    xml::walk(*source.body, [&](const Node& node) {
      if (node.is_in(ns::schematron) && node.attribute("id") &&
          owners_.at(node.trimmed_attribute("id")) != &node) {
        new_ids_[&node] = ids_.make_unique_name(std::string(node.trimmed_attribute("id")));
        if (!is_within(*owners_.at(node.trimmed_attribute("id")), *source.body))
          renamed_.emplace(node.trimmed_attribute("id"), new_ids_[&node]);
      }
      return true;
    });
    add_children(*source.body);
    if (rule_ != nullptr) tree_.append(pattern(), *rule_);
  }

  static bool is_within(const Node& node, const Node& outer) {
    return &node == &outer || (node.parent != nullptr && is_within(*node.parent, outer));
  }

  /// A variable or a quick fix goes with the assertions or the rules beside it.
  void add_children(const Node& body) {
    const bool has_assertions = has_child(body, is_assertion);
    const bool has_rules =
        has_child(body, [](const Node& node) { return node.is(ns::schematron, "rule"); });
    for (const bool variables : {true, false}) {
      for (const Node& node : body.elements()) {
        if (node.is(ns::schematron, "let") == variables)
          add_child(node, has_assertions && !(variables && has_rules), has_rules);
      }
    }
  }

  void add_child(const Node& node, bool has_assertions, bool has_rules) {
    const std::string_view tag = node.local();
    if (node.is_in(ns::tei) && !is_one_of("assert report rule pattern", tag)) return;
    if (!node.is_in(ns::schematron)) {
      add_foreign(node, has_assertions);
      return;
    }
    if (tag == "ns" || tag == "title" || is_dropped(node)) return;
    if (tag == "schema") {
      add_children(node);
      return;
    }
    if (tag == "rule" || (tag == "let" && has_rules && !has_assertions)) {
      tree_.append(pattern(), copy(node));
    } else if (is_assertion(node) || tag == "extends" || (tag == "let" && has_assertions)) {
      tree_.append(rule(), copy(node));
    } else if (tag == "diagnostics" || tag == "properties") {
      for (const Node& child : node.elements()) parts_[tag].push_back(&copy(child));
    } else if (tag == "diagnostic") {
      parts_["diagnostics"].push_back(&copy(node));
    } else if (is_one_of("pattern group", tag)) {
      Node& made = *parts_["pattern"].emplace_back(&copy(node));
      if (!made.attribute("id")) tree_.set(made, "id", ids_.make_unique_name(source_->id));
      mark_language(made);
    } else if (is_one_of("let param phase rules include p", tag)) {
      parts_[tag].push_back(&copy(node));
    } else {
      diagnostics_.add(
          {Code::unknown_element, node.location(),
           fmt::format("<{}> has no place in a constraint; it is ignored", node.name->qualified),
           did_you_mean(tag, split_whitespace("rule assert report pattern let ns"))});
    }
  }

  /// Reports an id that nothing bears. A schema that refers to one does not load.
  bool is_unknown(std::string_view id, const Node& node, std::string_view attribute) {
    if (owners_.contains(id)) return false;
    StringViews ids;
    for (const auto& owner : owners_) ids.push_back(owner.first);
    diagnostics_.add({Code::unknown_name, node.value_location(attribute, id),
                      fmt::format("no constraint has the id '{}'; the reference is dropped", id),
                      did_you_mean(id, ids)});
    return true;
  }

  bool is_dropped(const Node& node) {
    if (!node.is_in(ns::schematron)) return false;
    if (is_assertion(node) && read::is_blank(node)) {
      diagnostics_.add(
          {Code::ignored, node.location(),
           fmt::format("this <{}> is empty, and has no test; it is ignored", node.name->qualified),
           "fill it in, or remove it"});
      return true;
    }
    const StringViews attributes = schematron_reference_attributes(node);
    return std::any_of(attributes.begin(), attributes.end(), [&](auto each) {
      return is_unknown(node.trimmed_attribute(each), node, each);
    });
  }

  void add_foreign(const Node& node, bool has_assertions) {
    if (node.is_in(ns::quick_fix) && node.local() != "fixes" && has_assertions) {
      tree_.append(rule(), copy(node));
    } else if (node.is_in(ns::quick_fix) || node.is_in(ns::xslt)) {
      parts_["foreign"].push_back(&copy(node));
    } else if (source_->body->parent->trimmed_attribute("scheme").ends_with("schematron")) {
      diagnostics_.add(
          {Code::unknown_element, node.location(),
           fmt::format("<{}> is not ISO Schematron; it is ignored", node.name->qualified),
           fmt::format("put it in the namespace {}", ns::schematron)});
    }
  }

  /// Returns the one pattern for the rules of the current constraint.
  Node& pattern() {
    if (pattern_ == nullptr) {
      pattern_ = &new_pattern(source_->id, source_->body->location());
      mark_language(*pattern_);
    }
    return *pattern_;
  }

  /// A validator can then tell a translation from a second constraint.
  void mark_language(Node& pattern) {
    const StringViews& wanted = spec_set_.settings.documentation_languages;
    const std::string_view language = source_->body->parent->trimmed_attribute("xml:lang");
    if (!language.empty() && !pattern.attribute("xml:lang") &&
        !related_languages(language, wanted.empty() ? "en" : wanted.front()))
      tree_.set(pattern, "xml:lang", language);
  }

  Node& new_pattern(const std::string& id, SourceLocation at) {
    return *parts_["pattern"].emplace_back(
        &tree_.element("pattern", at, {{"id", ids_.make_unique_name(id)}}));
  }

  /// Returns the one rule for the assertions of the current constraint that stand in none.
  Node& rule() {
    if (rule_ == nullptr)
      rule_ = &tree_.element("rule", source_->body->location(), {{"context", context()}});
    return *rule_;
  }

  std::string context() {
    if (!source_->contexts) return "/*";
    const auto contexts = source_->contexts();
    return contexts.empty() ? "*[false()]" : prefixes_.pattern_for(contexts);
  }

  Node& copy(const Node& original) {
    Node& made = tree_.shallow_copy(original);
    made.bindings = nullptr;  // An sch:ns declares the prefixes of its expressions.
    if (original.is_element()) prefixes_.declare_missing(original);
    if (original.is_in(ns::schematron)) adapt(made, original);
    // ISO Schematron wants the variables of a rule first.
    for (const bool is_early : {true, false}) {
      for (const Node& child : original.children()) {
        if (is_early != (original.is(ns::schematron, "rule") && child.is(ns::schematron, "let")))
          continue;
        if (child.kind != Node::Kind::comment && !child.is(ns::schematron, "ns") &&
            !is_dropped(child))
          tree_.append(made, copy(child));
      }
    }
    return made;
  }

  void adapt(Node& made, const Node& original) {
    if (const auto id = new_ids_.find(&original); id != new_ids_.end())
      tree_.set(made, "id", id->second);
    for (const auto* attribute : {"is-a", "rule", "pattern", "diagnostics", "properties"}) {
      if (!made.attribute(attribute)) continue;
      StringViews targets = split_whitespace(made.trimmed_attribute(attribute));
      std::erase_if(targets, [&](auto target) { return is_unknown(target, original, attribute); });
      for (auto& target : targets) target = renamed_.contains(target) ? renamed_[target] : target;
      if (targets.empty()) {
        tree_.remove(made, attribute);
      } else {
        tree_.set(made, attribute, join(targets, " "));
      }
    }
    if (made.local() == "rule" && !made.attribute("context") &&
        made.trimmed_attribute("abstract") != "true")
      tree_.set(made, "context", context());
    if (is_assertion(made) && made.trimmed_attribute("test").empty()) {
      diagnostics_.add({Code::missing_attribute, original.location(),
                        fmt::format("<{}> has no test", original.name->qualified),
                        "add test=\"...\""});
    }
  }

  void add(const Deprecation& deprecation) {
    const SourceLocation at = deprecation.subject->latest().location();
    Node& made = new_pattern(as_id(fmt::format("deprecated-{}", deprecation.subject->ident)), at);
    Node& parent = tree_.append(
        made,
        tree_.element("rule", at, {{"context", prefixes_.pattern_for(deprecation.contexts)}}));
    Node& report = tree_.append(
        parent, tree_.element("report", at, {{"test", deprecation.test}, {"role", "warning"}}));
    tree_.append(report, tree_.text(deprecation.message, at));
  }

  const SpecSet& spec_set_;
  Diagnostics& diagnostics_;
  xml::NodeFactory tree_;
  XPathPrefixes prefixes_;
  std::string_view query_binding_ = "xslt2";
  std::map<std::string_view, std::vector<Node*>> parts_;
  UniqueNames ids_;
  std::map<std::string_view, const Node*> owners_;  ///< The first bearer of each id keeps it.
  std::map<const Node*, std::string_view> new_ids_;

  // These belong to the current constraint.
  const ConstraintSource* source_ = nullptr;
  Node* pattern_ = nullptr;
  Node* rule_ = nullptr;
  std::map<std::string_view, std::string_view> renamed_;
};

}  // namespace

const Node& assemble_schematron(const SpecSet& spec_set, xml::Arena& arena,
                                Diagnostics& diagnostics) {
  return SchematronBuilder(spec_set, arena, diagnostics).build();
}

}  // namespace oddsmith::compile
