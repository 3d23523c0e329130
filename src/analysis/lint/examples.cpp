#include <fmt/core.h>

#include <set>

#include "analysis/lint/lint.hpp"
#include "analysis/validation/matcher.hpp"

namespace oddsmith::lint {
namespace {

using grammar::SimplePattern;

/// A comment, or dots alone, stand for what an example leaves out.
bool is_elision(const xml::Node& node) {
  if (node.kind != xml::Node::Kind::text) return node.kind == xml::Node::Kind::comment;
  const std::string dots = replace_all(node.text, "…", "...");
  return dots.find("...") != std::string::npos &&
         dots.find_first_not_of(".[] \t\r\n") == std::string::npos;
}

class ExampleChecker {
 public:
  explicit ExampleChecker(const LintContext& context)
      : context_(context), validator_(context.loaded) {
    std::vector<const SimplePattern*> all;
    for (const grammar::ElementPattern& element : context.loaded.grammar().elements()) {
      if (!element.names().is_single()) continue;
      all.push_back(element.node);
      namespaces_[element.names().local].insert(element.names().ns.value_or(""));
      own_namespaces_.insert(element.names().ns.value_or(""));
    }
    any_element_ = validator_.derivatives.pool().set_of(std::move(all));
  }

  void check(const xml::Node& example) {
    constexpr std::size_t max_errors = 3;
    is_partial_ = example.trimmed_attribute("valid") == "feasible";
    for (const xml::Node& fragment : example.elements()) {
      if (!is_about_schema(fragment)) continue;
      validation::ErrorList errors(0);
      validation::Matcher matcher(validator_, errors, any_element_);
      replay(fragment, matcher, true);
      std::size_t count = 0;
      for (const auto& entry : errors.entries()) {
        if (!is_suppressed(entry.message) && ++count <= max_errors) report(entry.message);
      }
    }
  }

 private:
  /// An ODD also shows pieces of ODD, of stylesheets, and the like.
  bool is_about_schema(const xml::Node& fragment) const {
    if (!fragment.is_in(ns::examples)) return own_namespaces_.contains(fragment.name->ns);
    const std::string_view name = fragment.local();
    return namespaces_.contains(name) ||
           !(name.ends_with("Spec") || is_one_of("moduleRef elementRef classRef specGrp specGrpRef "
                                                 "attList attDef valList valItem classes content",
                                                 name));
  }

  bool is_suppressed(const Message& error) const {
    return is_partial_ && error.code == Code::missing_attribute;
  }

  void report(Message error) const {
    const bool is_lack =
        error.code == Code::missing_attribute || error.code == Code::missing_element;
    if (is_lack && error.hint.empty())
      error.hint = "if that is left out on purpose, say valid=\"feasible\"";
    error.code = Code::bad_example;
    error.text.insert(0, "in this example, ");
    context_.diagnostics.add(Severity::warning, std::move(error));
  }

  /// The namespace of examples stands for the schema's own.
  const xml::Name* name_of(const xml::Name& name, bool is_mapped) {
    std::string_view space = name.ns;
    if (is_mapped && space == ns::examples && name.local != "egXML") {
      const auto known = namespaces_.find(name.local);
      space = known != namespaces_.end() && known->second.size() == 1
                  ? *known->second.begin()
                  : context_.schema.settings.default_namespace();
    }
    const xml::Name*& made = names_[{space, name.qualified}];
    if (made == nullptr) made = arena_.make_name(space, name.prefix(), name.local);
    return made;
  }

  void replay(const xml::Node& element, validation::Matcher& matcher, bool is_mapped) {
    std::vector<xml::Attribute> attributes;
    for (const auto& [name, value] : element.attributes)
      attributes.push_back({name_of(*name, false), value});
    std::vector<xml::NamespaceBinding> bindings;
    for (const xml::NamespaceBinding* each = element.bindings; each != nullptr; each = each->outer)
      bindings.insert(bindings.begin(), *each);
    matcher.start({name_of(*element.name, is_mapped), attributes, bindings, element.location()});
    bool is_incomplete = is_partial_;
    for (const xml::Node& child : element.children())
      is_incomplete = is_incomplete || is_elision(child);
    if (is_incomplete) matcher.skip_unknown_content();
    for (const xml::Node& child : element.children()) {
      if (child.is_element())
        replay(child, matcher, is_mapped && !element.is(ns::examples, "egXML"));
      if (child.kind == xml::Node::Kind::text && !is_elision(child))
        matcher.text(child.text, child.location());
    }
    matcher.end(element.location());
  }

  const LintContext& context_;
  validation::ValidatorState validator_;
  xml::Arena arena_;
  std::map<std::pair<std::string_view, std::string_view>, const xml::Name*> names_;
  /// It is indexed by the local name.
  std::map<std::string_view, std::set<std::string_view>> namespaces_;
  std::set<std::string_view> own_namespaces_;
  const SimplePattern* any_element_;
  bool is_partial_ = false;
};

}  // namespace

void check_examples(const LintContext& context) {
  const xml::Node* schema_spec = context.schema.settings.origin;
  std::vector<const xml::Node*> parents{&schema_spec->document()};
  for (const auto& spec : context.schema.specs) {
    const xml::Node& node = spec.latest();
    if (context.is_user_written(node) && &node.document() != parents.front())
      parents.push_back(&node);
  }
  ExampleChecker checker(context);
  for (const xml::Node* parent : parents) {
    xml::walk(*parent, [&](const xml::Node& node) {
      if (node.is(ns::tei, "egXML")) {
        context.diagnostics.add(
            {Code::bad_example, node.location(),
             "this <egXML> is not in the namespace of examples, and is not checked",
             fmt::format("add xmlns=\"{}\"", ns::examples)});
      }
      const bool is_example = node.is(ns::examples, "egXML");
      if (is_example && !is_one_of("false 0", node.trimmed_attribute("valid"))) checker.check(node);
      return !is_example && (!node.is(ns::tei, "schemaSpec") || &node == schema_spec);
    });
  }
}

}  // namespace oddsmith::lint
