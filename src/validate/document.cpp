#include "validate/document.hpp"

#include "xml/includer.hpp"
#include "xml/syntax_error.hpp"

namespace oddsmith::validation {
namespace {

/// One reading serves the grammar and the constraints.
class Both : public xml::Events {
 public:
  Both(xml::Events& matcher, xpath::Tree& tree) : matcher_(matcher), tree_(tree) {}

  void start(const xml::StartTag& tag) override {
    matcher_.start(tag);
    tree_.start(tag);
  }
  void end(Position at) override {
    matcher_.end(at);
    tree_.end(at);
  }
  void text(std::string_view text, Position at) override {
    matcher_.text(text, at);
    tree_.text(text, at);
  }
  void comment(std::string_view text, Position at) override { tree_.comment(text, at); }
  void instruction(std::string_view target, std::string_view text, Position at) override {
    tree_.instruction(target, text, at);
  }
  void unparsed_entity(std::string_view name) override { matcher_.unparsed_entity(name); }
  void file(const SourceText& text) override { matcher_.file(text); }
  void flaw(std::string_view message, std::string_view hint, Position at) override {
    matcher_.flaw(message, hint, at);
  }

 private:
  xml::Events& matcher_;
  xpath::Tree& tree_;
};

void add_verdict(schematron::Verdict verdict, Faults& faults) {
  using Kind = xpath::Node::Kind;
  const xpath::Node& node = verdict.node;
  const std::string subject(node.kind == Kind::attribute ? node.name->qualified
                            : node.kind <= Kind::element ? ""
                                                         : Faults::here);
  Complaint complaint{std::move(verdict.code), std::move(verdict.message), std::move(verdict.hint)};
  complaint.cause.at = verdict.constraint;
  complaint.cause.message = "the constraint is here";
  verdict.severity == Severity::error
      ? faults.add(node.at, subject, [&] { return complaint; })
      : faults.add_remark({node.at, subject, std::move(complaint), verdict.severity});
}

}  // namespace

Outcome validate_document(const std::string& address, Workbench* bench, xml::Loader& loader,
                          const Options& options) {
  xml::Store store;
  xml::Streams streams(store, loader);
  Faults faults(options.most_errors);
  std::optional<Matcher> matcher;
  xml::Events nobody;
  xml::Events& grammar = bench == nullptr ? nobody : matcher.emplace(*bench, faults);
  xpath::Tree tree(address, store,
                   options.constraints == nullptr
                       ? xpath::NamespaceNodes::left_out
                       : options.constraints->schema().needs.namespace_nodes);
  Both both(grammar, tree);
  xml::Events& events = options.constraints == nullptr ? grammar : both;
  xml::Includer includer(streams, events, [&](const Failure& failure, Position at) {
    const Diagnostic& cause = failure.diagnostic();
    faults.add(at, "href", [&] { return Complaint{cause.code, cause.message, cause.hint}; });
    if (matcher) matcher->pass_over_gap();
  });
  std::optional<Diagnostic> fatal;
  try {
    options.expands_includes ? includer.read(address) : streams.read(address, events);
    if (matcher) matcher->finish();
    if (options.constraints != nullptr)
      options.constraints->check(tree.finish(), streams, [&](schematron::Verdict verdict) {
        add_verdict(std::move(verdict), faults);
      });
  } catch (const Failure& failure) {
    fatal = failure.diagnostic();
    if (matcher && dynamic_cast<const xml::UnclosedElement*>(&failure) != nullptr)
      matcher->abandon();
    if (fatal->place.file.empty()) fatal->place.file = address;
  }
  Outcome outcome{faults.as_diagnostics(streams), faults.count() + (fatal ? 1 : 0)};
  if (matcher) {
    outcome.has_stray_root = matcher->has_stray_root();
    outcome.files = matcher->files();
  }
  if (fatal) outcome.diagnostics.push_back(std::move(*fatal));
  return outcome;
}

}  // namespace oddsmith::validation
