#include "manual/weave.hpp"

#include "manual/indexes.hpp"
#include "manual/prose.hpp"
#include "manual/title_page.hpp"

namespace oddsmith::manual {
namespace {

/// Sorts the text into chapters. What stands between two goes with the one before it.
class Binder {
 public:
  Binder(Loom& loom, Manual& manual) : loom_(loom), manual_(manual) {}

  void bind(const xml::Node& parent, Nodes& matter) {
    const Scope scope{loom_.language_of(parent)};
    Nodes pending = with_globals(loom_, parent, {}, scope);
    for (const xml::Node& child : parent.children()) {
      if (is_text_structure(child)) {
        add(std::exchange(pending, {}), scope, matter);
        bind(child, child.local() == "front"  ? manual_.front
                    : child.local() == "back" ? manual_.back
                                              : manual_.body);
      } else if (!child.is(ns::tei, "titlePage") || parent.local() != "front") {
        append(pending, convert(loom_, child, scope));
      }
    }
    add(pending, scope, matter);
  }

 private:
  void add(const Nodes& mixed, const Scope& scope, Nodes& matter) {
    Nodes loose;
    for (const Node& block : in_language(loom_, loom_.make.blocks(mixed), scope.language, {})) {
      if (block.kind != Kind::section) {
        loose.push_back(block);
        continue;
      }
      add_to_last(std::exchange(loose, {}));
      matter.push_back(block);
      last_matter_ = &matter;
    }
    add_to_last(loose);
  }

  void add_to_last(const Nodes& blocks) {
    if (blocks.empty()) return;
    if (last_matter_ == nullptr) return append(manual_.opening, blocks);
    Node& chapter = last_matter_->back();
    Nodes children(chapter.children.begin(), chapter.children.end());
    append(children, blocks);
    chapter.children = loom_.make.keep_all(children);
  }

  Loom& loom_;
  Manual& manual_;
  Nodes* last_matter_ = nullptr;
};

/// The author's ids are the ones that others link to, so they are the first to be taken.
void reserve_ids(Loom& loom) {
  xml::walk(loom.document, [&](const xml::Node& node) {
    if (loom.numbering.has_section(node) && node.attribute("xml:id")) loom.anchors.of(node);
    return node.is_in(ns::tei) && !node.local().ends_with("Spec");
  });
}

}  // namespace

Manual weave(const Schema& schema, xml::Store& store, xml::Loader& loader,
             Diagnostics& diagnostics) {
  Loom loom(schema, store, loader, diagnostics);
  reserve_ids(loom);
  Manual manual{.language = loom.make.language(), .home = loom.home};
  make_title_page(loom, manual);
  Binder(loom, manual).bind(loom.document, manual.body);
  manual.reference = reference_chapters(loom);
  manual.images = loom.images.all();
  place_anchors(manual);
  return manual;
}

}  // namespace oddsmith::manual
