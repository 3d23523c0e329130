#include "core/xml/sax.hpp"

#include "core/xml/libxml_parser.hpp"
#include "core/xml/tokenizer.hpp"

namespace oddsmith::xml {
namespace {

/// Passes events on, but for those at the start that the tokenizer has delivered already.
class Continuation : public SaxHandler {
 public:
  Continuation(SaxHandler& next, std::uint64_t delivered) : next_(next), to_drop_(delivered) {}

  void start(const StartTag& tag) override {
    if (is_new()) next_.start(tag);
  }
  void end(SourceLocation at) override {
    if (is_new()) next_.end(at);
  }
  void comment(std::string_view text, SourceLocation at) override {
    if (is_new()) next_.comment(text, at);
  }
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override {
    if (is_new()) next_.instruction(target, text, at);
  }

  void text(std::string_view text, SourceLocation at) override {
    const auto dropped = static_cast<std::uint32_t>(std::min<std::uint64_t>(to_drop_, text.size()));
    to_drop_ -= dropped;
    at.offset += dropped;
    if (dropped < text.size()) next_.text(text.substr(dropped), at);
  }

  // The tokenizer has none of these events.
  bool needs_namespaces() const override { return next_.needs_namespaces(); }
  void unparsed_entity(std::string_view name) override { next_.unparsed_entity(name); }
  void start_entity(const SourceText& text) override { next_.start_entity(text); }
  void recoverable_error(const RecoverableError& recoverable, SourceLocation at) override {
    next_.recoverable_error(recoverable, at);
  }
  std::optional<SuppliedEntity> undeclared_entity(std::string_view name,
                                                  bool is_parameter) override {
    return next_.undeclared_entity(name, is_parameter);
  }
  void missing_dtd(std::string_view cause, SourceLocation doctype) override {
    next_.missing_dtd(cause, doctype);
  }

 private:
  bool is_new() {
    if (to_drop_ == 0) return true;
    --to_drop_;
    return false;
  }

  SaxHandler& next_;
  std::uint64_t to_drop_;
};

}  // namespace

void read_events(const SourceText& text, ParserInput& input, Arena& arena, ResourceLoader& loader,
                 SaxHandler& handler) {
  const TokenizerResult result = tokenize(text, input, arena, handler);
  if (result.is_complete) return;
  input.rewind();
  Continuation rest(handler, result.delivered);
  parse_with_libxml(text, input, arena, loader, rest);
}

}  // namespace oddsmith::xml
