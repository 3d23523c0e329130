#include "xml/parser.hpp"

#include "xml/encoding.hpp"
#include "xml/sax.hpp"
#include "xml/tree_builder.hpp"

namespace oddsmith::xml {

Node& parse(SourceText text, Store& store, Loader& loader, const Filter& leave_out) {
  decode(text);
  const SourceText& kept = store.keep(std::move(text));
  const std::string_view bytes = without_blank_start(kept.bytes);
  Pieces feed(kept.bytes, leave_out ? skim(bytes, leave_out) : std::vector{bytes});
  TreeBuilder tree(kept, store);
  read_events(kept, feed, store, loader, tree);
  return tree.document();
}

}  // namespace oddsmith::xml
