#include "output/manual/weave.hpp"

#include "output/manual/indexes.hpp"
#include "output/manual/prose.hpp"
#include "output/manual/title_page.hpp"

namespace oddsmith::manual {
namespace {

/// Sorts the text into chapters. What stands between two goes with the one before it.
class ChapterSplitter {
 public:
  ChapterSplitter(ManualContext& context, Manual& manual) : context_(context), manual_(manual) {}

  void split_into_chapters(const xml::Node& parent, ManualNodes& matter) {
    const ProseContext scope{context_.language_of(parent)};
    ManualNodes pending = with_globals(context_, parent, {}, scope);
    for (const xml::Node& child : parent.children()) {
      if (is_text_structure(child)) {
        add(std::exchange(pending, {}), scope, matter);
        split_into_chapters(child, chapters_for(child));
      } else if (!child.is(ns::tei, "titlePage") || parent.local() != "front") {
        append(pending, convert(context_, child, scope));
      }
    }
    add(pending, scope, matter);
  }

 private:
  ManualNodes& chapters_for(const xml::Node& matter) {
    if (matter.local() == "front") return manual_.front;
    return matter.local() == "back" ? manual_.back : manual_.body;
  }

  void add(const ManualNodes& mixed, const ProseContext& scope, ManualNodes& matter) {
    ManualNodes loose;
    for (const ManualNode& block :
         in_language(context_, context_.build.blocks(mixed), scope.language, {})) {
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

  void add_to_last(const ManualNodes& blocks) {
    if (blocks.empty()) return;
    if (last_matter_ == nullptr) {
      append(manual_.opening, blocks);
      return;
    }
    ManualNode& chapter = last_matter_->back();
    ManualNodes children(chapter.children.begin(), chapter.children.end());
    append(children, blocks);
    chapter.children = context_.build.save_all(children);
  }

  ManualContext& context_;
  Manual& manual_;
  ManualNodes* last_matter_ = nullptr;
};

/// The author's ids are the ones that others link to, so they are the first to be taken.
void reserve_ids(ManualContext& context) {
  xml::walk(context.document, [&](const xml::Node& node) {
    if (context.numbering.has_section(node) && node.attribute("xml:id")) context.anchors.of(node);
    return node.is_in(ns::tei) && !node.local().ends_with("Spec");
  });
}

}  // namespace

Manual weave(const CompiledOdd& schema, xml::Arena& arena, xml::ResourceLoader& loader,
             Diagnostics& diagnostics) {
  ManualContext context(schema, arena, loader, diagnostics);
  reserve_ids(context);
  Manual manual{.language = context.build.language(), .home = context.home};
  make_title_page(context, manual);
  ChapterSplitter(context, manual).split_into_chapters(context.document, manual.body);
  manual.reference = reference_chapters(context);
  manual.images = context.images.all();
  place_anchors(manual);
  return manual;
}

}  // namespace oddsmith::manual
