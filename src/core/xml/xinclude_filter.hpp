#pragma once

#include <functional>

#include "core/xml/document_cache.hpp"
#include "core/xml/streaming_parser.hpp"

/// This header expands XIncludes in a stream of SAX events, without building a tree of the
/// document.
namespace oddsmith::xml {

/// Passes events on, with each XInclude replaced by what it includes.
class XIncludeFilter : public SaxHandler {
 public:
  /// Receives the errors of includes. The document goes on without what they name.
  using Report = std::function<void(const DiagnosticError&, SourceLocation)>;

  XIncludeFilter(StreamingParser& parser, SaxHandler& next, Report report)
      : parser_(parser), next_(next), report_(std::move(report)) {}

  void read(const std::string& uri, SourceLocation at = {});

  void start(const StartTag& tag) override;
  void end(SourceLocation at) override;
  void text(std::string_view text, SourceLocation at) override;
  void comment(std::string_view text, SourceLocation at) override {
    if (is_passing()) next_.comment(text, at);
  }
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override {
    if (is_passing()) next_.instruction(target, text, at);
  }
  void recoverable_error(const RecoverableError& recoverable, SourceLocation at) override {
    next_.recoverable_error(recoverable, at);
  }
  void missing_dtd(std::string_view cause, SourceLocation doctype) override {
    next_.missing_dtd(cause, doctype);
  }
  void unparsed_entity(std::string_view name) override { next_.unparsed_entity(name); }
  void start_entity(const SourceText& text) override {
    if (is_passing()) next_.start_entity(text);
  }

 private:
  /// This is what became of an open element.
  enum class Disposition : std::uint8_t {
    passed,
    include,
    include_with_fallback,
    fallback,
    dropped
  };
  struct Base {
    std::size_t depth;
    const SourceText* text;
    std::string uri;
  };
  struct PendingFallback {
    std::size_t depth;
    DiagnosticError error;
    SourceLocation at;
  };

  bool is_passing() const {
    return open_.empty() || open_.back() == Disposition::passed ||
           open_.back() == Disposition::fallback;
  }
  std::string base_of(const StartTag& tag) const;
  void start_include(const StartTag& tag);
  void start_inside_include(const StartTag& tag);
  void include(const StartTag& tag, const Inclusion& inclusion);
  void include_selection(const std::string& uri, const Inclusion& inclusion, SourceLocation at);
  void replay(const Node& node, bool is_top);

  StreamingParser& parser_;
  SaxHandler& next_;
  Report report_;
  std::vector<Disposition> open_;
  std::vector<Base> bases_;
  /// These open includes have failed, and wait for a fallback.
  std::vector<PendingFallback> pending_fallbacks_;
  ExpansionStack files_{"includes"};
  Diagnostics document_diagnostics_;
  DocumentCache documents_{parser_.arena(), parser_.loader(), document_diagnostics_};
};

}  // namespace oddsmith::xml
