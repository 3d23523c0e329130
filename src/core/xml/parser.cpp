#include "core/xml/parser.hpp"

#include "core/xml/encoding.hpp"
#include "core/xml/sax.hpp"
#include "core/xml/tree_builder.hpp"

namespace oddsmith::xml {

namespace {

class DocumentBuilder : public TreeBuilder {
 public:
  DocumentBuilder(const SourceText& text, Arena& arena,
                  const RecoverableErrorHandler& on_recoverable_error)
      : TreeBuilder(text, arena), on_recoverable_error_(on_recoverable_error) {}

  void recoverable_error(const RecoverableError& recoverable, SourceLocation at) override {
    if (on_recoverable_error_) on_recoverable_error_(recoverable, at);
  }

 private:
  const RecoverableErrorHandler& on_recoverable_error_;
};

}  // namespace

Node& parse(SourceText text, Arena& arena, ResourceLoader& loader, const SkipPredicate& should_skip,
            const RecoverableErrorHandler& on_recoverable_error) {
  // The editor puts a mark before text that it has decoded, whatever that declares.
  const bool is_utf8 = encoding_of(text.bytes) == "UTF-8" && !text.bytes.starts_with(utf8_bom);
  decode(text);
  const SourceText& saved = arena.save(std::move(text));
  DocumentBuilder tree(saved, arena, on_recoverable_error);
  if (const auto recoverable = check_xml_declaration(saved.bytes, is_utf8))
    tree.recoverable_error(*recoverable, {&saved, static_cast<std::uint32_t>(recoverable->offset)});

  const std::string_view bytes = without_blank_start(saved.bytes);
  SlicedInput input(saved.bytes, should_skip ? prefilter(bytes, should_skip) : std::vector{bytes});
  read_events(saved, input, arena, loader, tree);
  return tree.document();
}

}  // namespace oddsmith::xml
