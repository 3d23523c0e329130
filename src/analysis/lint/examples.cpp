#include <fmt/core.h>

#include "analysis/lint/lint.hpp"
#include "analysis/validation/example_validator.hpp"

namespace oddsmith::lint {
namespace {

Message as_warning(Message error) {
  const bool is_lack = error.code == Code::missing_attribute || error.code == Code::missing_element;
  if (is_lack && error.hint.empty())
    error.hint = "if that is left out on purpose, say valid=\"feasible\"";
  error.code = Code::bad_example;
  error.text.insert(0, "in this example, ");
  return error;
}

}  // namespace

void check_examples(const LintContext& context) {
  const xml::Node* schema_spec = context.schema.settings.origin;
  std::vector<const xml::Node*> parents{&schema_spec->document()};
  for (const auto& spec : context.schema.specs) {
    const xml::Node& node = spec.latest();
    if (context.is_user_written(node) && &node.document() != parents.front())
      parents.push_back(&node);
  }
  validation::ExampleValidator validator(context.loaded.grammar(), context.schema, {});
  for (const xml::Node* parent : parents) {
    xml::walk(*parent, [&](const xml::Node& node) {
      if (node.is(ns::tei, "egXML")) {
        context.diagnostics.add(
            {Code::bad_example, node.location(),
             "this <egXML> is not in the namespace of examples, and is not checked",
             fmt::format("add xmlns=\"{}\"", ns::examples)});
      }
      if (!node.is(ns::examples, "egXML"))
        return !node.is(ns::tei, "schemaSpec") || &node == schema_spec;
      for (const ExampleError& error : validator.errors_in(node))
        context.diagnostics.add(Severity::warning, as_warning(error.message));
      return false;
    });
  }
}

}  // namespace oddsmith::lint
