#include "analysis/validation/document.hpp"

#include "core/xml/syntax_error.hpp"
#include "core/xml/xinclude_filter.hpp"

namespace oddsmith::validation {
namespace {

/// One reading serves the grammar and the constraints, and finds the errors of the file itself.
class Dispatcher : public xml::SaxHandler {
 public:
  /// The tree is null if there are no constraints.
  Dispatcher(xml::SaxHandler& matcher, xpath::TreeBuilder* tree, ErrorList& errors,
             const Options& options)
      : matcher_(matcher),
        tree_(tree),
        pointers_(options.pointers),
        errors_(errors),
        needs_namespaces_(options.needs_namespaces) {}

  bool lacks_dtd() const { return lacks_dtd_; }
  const std::vector<SourceLocation>& late_models() const { return late_models_; }
  bool needs_namespaces() const override { return needs_namespaces_; }

  void start(const xml::StartTag& tag) override {
    if (document_ == nullptr) document_ = tag.end.text;
    if (pointers_ != nullptr) pointers_->start(tag);
    matcher_.start(tag);
    if (tree_ != nullptr) tree_->start(tag);
  }
  void end(SourceLocation at) override {
    if (pointers_ != nullptr) pointers_->end();
    matcher_.end(at);
    if (tree_ != nullptr) tree_->end(at);
  }
  void text(std::string_view text, SourceLocation at) override {
    matcher_.text(text, at);
    if (tree_ != nullptr) tree_->text(text, at);
  }
  void comment(std::string_view text, SourceLocation at) override {
    if (tree_ != nullptr) tree_->comment(text, at);
  }
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override {
    // An included file may well have an xml-model, for when it is checked by itself.
    if (target == "xml-model" && at.text == document_) late_models_.push_back(at);
    if (tree_ != nullptr) tree_->instruction(target, text, at);
  }
  void unparsed_entity(std::string_view name) override { matcher_.unparsed_entity(name); }
  void start_entity(const SourceText& text) override { matcher_.start_entity(text); }

  void recoverable_error(const xml::RecoverableError& recoverable, SourceLocation at) override {
    errors_.add({Code::not_well_formed, at, std::string(recoverable.message),
                 std::string(recoverable.hint)},
                Subject::location());
  }

  void missing_dtd(std::string_view cause, SourceLocation doctype) override {
    lacks_dtd_ = true;
    errors_.add(
        {Code::missing_dtd, doctype, "the document is checked without its DTD", std::string(cause)},
        Subject::location());
  }

 private:
  xml::SaxHandler& matcher_;
  xpath::TreeBuilder* tree_;
  pointers::PointerChecker* pointers_;
  ErrorList& errors_;
  bool needs_namespaces_;
  bool lacks_dtd_ = false;
  const SourceText* document_ = nullptr;  ///< It is null until the root starts.
  std::vector<SourceLocation> late_models_;
};

void apply_options(Matcher& matcher, const Options& options) {
  matcher.expect_skeleton(options.skeleton_depth);
  if (options.pointers != nullptr) matcher.report_pointers_to(*options.pointers);
}

Subject subject_for(const xpath::XdmNode& node) {
  if (node.kind == xpath::XdmNode::Kind::attribute) return Subject::attribute(node.name->qualified);
  return node.kind <= xpath::XdmNode::Kind::element ? Subject::tag() : Subject::location();
}

pointers::Unfollowed finish_pointers(pointers::PointerChecker& checker, ErrorList& errors) {
  pointers::Unfollowed unfollowed;
  for (pointers::BrokenPointer& each : checker.finish(unfollowed))
    errors.add(std::move(each.message), Subject::attribute(each.attribute));
  return unfollowed;
}

/// Returns the constraints that could not be evaluated.
std::vector<SourceLocation> check_constraints(const Options& options, xpath::TreeBuilder& tree,
                                              xml::StreamingParser& parser, ErrorList& errors) {
  std::vector<SourceLocation> unevaluated;
  xpath::DocumentPool own_pool;
  const auto report = [&](schematron::Violation violation) {
    if (violation.message.code == Code::not_evaluated)
      unevaluated.push_back(violation.message.other);
    errors.add(std::move(violation.message), subject_for(violation.node));
  };
  options.constraints->check(
      tree.finish(),
      {parser, options.pool == nullptr ? own_pool : *options.pool, options.downloader}, report,
      options.svrl);
  return unevaluated;
}

}  // namespace

DocumentReport validate_document(const std::string& uri, ValidatorState* validator,
                                 xml::ResourceLoader& loader, const Options& options) {
  xml::Arena arena;
  xml::StreamingParser parser(arena, loader);
  ErrorList errors(options.max_errors, options.warnings);
  std::optional<Matcher> matcher;
  xml::SaxHandler ignored;
  xml::SaxHandler& grammar = validator == nullptr ? ignored : matcher.emplace(*validator, errors);
  xpath::TreeBuilder tree(uri, arena,
                          options.constraints == nullptr
                              ? xpath::NamespaceNodes::left_out
                              : options.constraints->schema().program->namespace_nodes);
  Dispatcher events(grammar, options.constraints == nullptr ? nullptr : &tree, errors, options);
  if (matcher) apply_options(*matcher, options);
  xml::XIncludeFilter xinclude(parser, events,
                               [&](const DiagnosticError& error, SourceLocation at) {
                                 errors.add(error.message_at(at), Subject::attribute("href"));
                                 if (matcher) matcher->skip_unknown_content();
                                 if (options.pointers != nullptr)
                                   options.pointers->note_missing_part();
                               });
  std::vector<SourceLocation> unevaluated;
  pointers::Unfollowed unfollowed;
  std::optional<Diagnostic> fatal;
  try {
    if (options.expands_includes) {
      xinclude.read(uri);
    } else {
      parser.read(uri, events);
    }
    if (matcher) matcher->finish();
    if (options.pointers != nullptr) unfollowed = finish_pointers(*options.pointers, errors);
    if (options.constraints != nullptr)
      unevaluated = check_constraints(options, tree, parser, errors);
  } catch (const DiagnosticError& error) {
    fatal = error.diagnostic();
    if (matcher && dynamic_cast<const xml::UnclosedElement*>(&error) != nullptr)
      matcher->discard_errors_in_open_element();
    if (fatal->place.file.empty()) fatal->place.file = uri;
  }
  DocumentReport report{errors.to_diagnostics(parser), errors.count() + (fatal ? 1 : 0)};
  report.unevaluated = std::move(unevaluated);
  report.unfollowed = std::move(unfollowed);
  report.lacks_dtd = events.lacks_dtd();
  for (const Place& place : parser.locate_all(events.late_models()))
    report.late_models.push_back(with_caret_on(place, Subject::tag()));
  if (matcher) {
    report.has_unexpected_root = matcher->has_unexpected_root();
    report.files = matcher->files();
  }
  if (fatal) report.fatal_error = fatal->message;
  if (fatal) report.diagnostics.push_back(std::move(*fatal));
  return report;
}

}  // namespace oddsmith::validation
