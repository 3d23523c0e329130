#include "core/xml/parser.hpp"

#include "core/xml/encoding.hpp"
#include "core/xml/sax.hpp"
#include "core/xml/tree_builder.hpp"

namespace oddsmith::xml {

namespace {

class DocumentBuilder final : public TreeBuilder {
 public:
  DocumentBuilder(const SourceText& text, Arena& arena, const SkipPredicate& should_skip,
                  const RecoverableErrorHandler& on_recoverable_error)
      : TreeBuilder(text, arena),
        should_skip_(should_skip),
        on_recoverable_error_(on_recoverable_error) {}

  void start(const StartTag& tag) override {
    if (skipped_depth_ > 0 || (has_root_ && should_skip_ && should_skip_(tag))) {
      ++skipped_depth_;
      return;
    }
    has_root_ = true;
    TreeBuilder::start(tag);
  }

  void end(SourceLocation at) override {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
    } else {
      TreeBuilder::end(at);
    }
  }

  void text(std::string_view text, SourceLocation at) override {
    if (skipped_depth_ == 0) TreeBuilder::text(text, at);
  }

  void comment(std::string_view text, SourceLocation at) override {
    if (skipped_depth_ == 0) TreeBuilder::comment(text, at);
  }

  void instruction(std::string_view target, std::string_view text, SourceLocation at) override {
    if (skipped_depth_ == 0) TreeBuilder::instruction(target, text, at);
  }

  void recoverable_error(const RecoverableError& recoverable, SourceLocation at) override {
    if (on_recoverable_error_) on_recoverable_error_(recoverable, at);
  }

 private:
  const SkipPredicate& should_skip_;
  const RecoverableErrorHandler& on_recoverable_error_;
  std::size_t skipped_depth_ = 0;
  bool has_root_ = false;
};

}  // namespace

Node& parse(SourceText text, Arena& arena, ResourceLoader& loader, const SkipPredicate& should_skip,
            const RecoverableErrorHandler& on_recoverable_error) {
  // The editor puts a mark before text that it has decoded, whatever that declares.
  const bool is_utf8 = encoding_of(text.bytes) == "UTF-8" && !text.bytes.starts_with(utf8_bom);
  decode(text);
  const SourceText& saved = arena.save(std::move(text));
  DocumentBuilder tree(saved, arena, should_skip, on_recoverable_error);
  if (const auto recoverable = check_xml_declaration(saved.bytes, is_utf8))
    tree.recoverable_error(*recoverable, {&saved, static_cast<std::uint32_t>(recoverable->offset)});

  TextInput input(saved.bytes);
  read_events(saved, input, arena, loader, tree);
  return tree.document();
}

}  // namespace oddsmith::xml
