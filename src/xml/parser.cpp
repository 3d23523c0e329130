#include "xml/parser.hpp"

#include "xml/encoding.hpp"
#include "xml/sax.hpp"
#include "xml/tree_builder.hpp"

namespace oddsmith::xml {

namespace {

class DocumentBuilder : public TreeBuilder {
 public:
  DocumentBuilder(const SourceText& text, Store& store, const FlawHandler& on_flaw)
      : TreeBuilder(text, store), on_flaw_(on_flaw) {}

  void flaw(const Flaw& flaw, Position at) override {
    if (on_flaw_) on_flaw_(flaw, at);
  }

 private:
  const FlawHandler& on_flaw_;
};

}  // namespace

Node& parse(SourceText text, Store& store, Loader& loader, const Filter& leave_out,
            const FlawHandler& on_flaw) {
  // The editor puts a mark before text that it has decoded, whatever that declares.
  const bool is_utf8 = encoding_of(text.bytes) == "UTF-8" && !text.bytes.starts_with(utf8_mark);
  decode(text);
  const SourceText& kept = store.keep(std::move(text));
  DocumentBuilder tree(kept, store, on_flaw);
  if (const auto flaw = flaw_in_document(kept.bytes, is_utf8))
    tree.flaw(*flaw, {&kept, static_cast<std::uint32_t>(flaw->offset)});

  const std::string_view bytes = without_blank_start(kept.bytes);
  Pieces feed(kept.bytes, leave_out ? skim(bytes, leave_out) : std::vector{bytes});
  read_events(kept, feed, store, loader, tree);
  return tree.document();
}

}  // namespace oddsmith::xml
