#include "validate/document.hpp"

#include "xml/includer.hpp"
#include "xml/syntax_error.hpp"

namespace oddsmith::validation {
namespace {

/// One reading serves the grammar and the constraints, and finds the faults of the file itself.
class Dispatcher : public xml::Events {
 public:
  /// The tree is null if there are no constraints.
  Dispatcher(xml::Events& matcher, xpath::Tree* tree, Faults& faults, bool needs_namespaces)
      : matcher_(matcher), tree_(tree), faults_(faults), needs_namespaces_(needs_namespaces) {}

  bool lacks_dtd() const { return lacks_dtd_; }
  const Faults& late_models() const { return late_models_; }
  bool needs_namespaces() const override { return needs_namespaces_; }

  void start(const xml::StartTag& tag) override {
    if (document_ == nullptr) document_ = tag.end.text;
    matcher_.start(tag);
    if (tree_ != nullptr) tree_->start(tag);
  }
  void end(Position at) override {
    matcher_.end(at);
    if (tree_ != nullptr) tree_->end(at);
  }
  void text(std::string_view text, Position at) override {
    matcher_.text(text, at);
    if (tree_ != nullptr) tree_->text(text, at);
  }
  void comment(std::string_view text, Position at) override {
    if (tree_ != nullptr) tree_->comment(text, at);
  }
  void instruction(std::string_view target, std::string_view text, Position at) override {
    // An included file may well have an xml-model, for when it is checked by itself.
    if (target == "xml-model" && at.text == document_)
      late_models_.add(at, "", [] { return Complaint{}; });
    if (tree_ != nullptr) tree_->instruction(target, text, at);
  }
  void unparsed_entity(std::string_view name) override { matcher_.unparsed_entity(name); }
  void file(const SourceText& text) override { matcher_.file(text); }

  void flaw(const xml::Flaw& flaw, Position at) override {
    faults_.add(at, Faults::here, [&] {
      return Complaint{"not-well-formed", std::string(flaw.message), std::string(flaw.hint)};
    });
  }

  void missing_dtd(std::string_view cause, Position doctype) override {
    lacks_dtd_ = true;
    faults_.add_remark(
        {doctype,
         std::string(Faults::here),
         {"missing-dtd", "the document is checked without its DTD", std::string(cause)},
         Severity::warning});
  }

 private:
  xml::Events& matcher_;
  xpath::Tree* tree_;
  Faults& faults_;
  bool needs_namespaces_;
  bool lacks_dtd_ = false;
  const SourceText* document_ = nullptr;  ///< It is null until the root starts.
  Faults late_models_{0};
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
  Faults faults(options.most_errors, options.warnings);
  std::optional<Matcher> matcher;
  xml::Events nobody;
  xml::Events& grammar = bench == nullptr ? nobody : matcher.emplace(*bench, faults);
  xpath::Tree tree(address, store,
                   options.constraints == nullptr
                       ? xpath::NamespaceNodes::left_out
                       : options.constraints->schema().needs.namespace_nodes);
  Dispatcher events(grammar, options.constraints == nullptr ? nullptr : &tree, faults,
                    options.needs_namespaces);
  xml::Includer includer(streams, events, [&](const Failure& failure, Position at) {
    const Diagnostic& cause = failure.diagnostic();
    faults.add(at, "href", [&] { return Complaint{cause.code, cause.message, cause.hint}; });
    if (matcher) matcher->pass_over_gap();
  });
  std::vector<Position> unevaluated;
  std::optional<Diagnostic> fatal;
  try {
    options.expands_includes ? includer.read(address) : streams.read(address, events);
    if (matcher) matcher->finish();
    if (options.constraints != nullptr)
      options.constraints->check(tree.finish(), streams, [&](schematron::Verdict verdict) {
        if (verdict.code == "not-evaluated") unevaluated.push_back(verdict.constraint);
        add_verdict(std::move(verdict), faults);
      });
  } catch (const Failure& failure) {
    fatal = failure.diagnostic();
    if (matcher && dynamic_cast<const xml::UnclosedElement*>(&failure) != nullptr)
      matcher->abandon();
    if (fatal->place.file.empty()) fatal->place.file = address;
  }
  Outcome outcome{faults.as_diagnostics(streams), faults.count() + (fatal ? 1 : 0)};
  outcome.unevaluated = std::move(unevaluated);
  outcome.lacks_dtd = events.lacks_dtd();
  for (Diagnostic& each : events.late_models().as_diagnostics(streams))
    outcome.late_models.push_back(std::move(each.place));
  if (matcher) {
    outcome.has_stray_root = matcher->has_stray_root();
    outcome.files = matcher->files();
  }
  if (fatal) outcome.diagnostics.push_back(std::move(*fatal));
  return outcome;
}

}  // namespace oddsmith::validation
