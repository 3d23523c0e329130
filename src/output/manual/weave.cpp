#include "output/manual/weave.hpp"

#include "core/diagnostics/suggestions.hpp"
#include "output/manual/addresses.hpp"
#include "output/manual/direction.hpp"
#include "output/manual/entries.hpp"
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

void add_stylesheets_ids(ManualContext& context) {
  for (const Entry& entry : context.spec_index.entries()) {
    if (entry.kind() != SpecKind::module)
      context.anchors.add_alias(*entry.anchor,
                                std::string(stylesheets_id_prefix).append(entry.spec->key));
  }
}

void apply_project_options(ManualContext& context, Manual& manual) {
  const ManualOptions& options = context.options.project;
  const StringViews chapters = optional_chapters();
  for (const std::string& id : options.leave_out) {
    if (!contains(chapters, id))
      throw DiagnosticError(Code::usage, "there is no generated chapter '" + id + "' to leave out",
                            did_you_mean(id, chapters, "choose from " + join(chapters, ", ")),
                            Blame::environment);
  }
  if (!options.logo.empty()) manual.logo = context.images.logo(options.logo);
  if (!options.home.empty()) manual.project_url = context.build.save(home_url(options.home));
  manual.footer = context.build.save(normalize_space(options.footer));
}

void finish(const ManualContext& context, Manual& manual) {
  manual.images = context.images.all();
  manual.has_right_to_left_text =
      context.has_right_to_left_text || has_right_to_left_letters(manual.footer);
  place_anchors(manual);
}

}  // namespace

Manual weave(const CompiledOdd& schema, xml::Arena& arena, xml::ResourceLoader& loader,
             const WeaveOptions& options, Diagnostics& diagnostics) {
  ManualContext context(schema, arena, loader, options, diagnostics);
  reserve_ids(context);
  Manual manual{.language = context.build.language(), .home = context.home};
  apply_project_options(context, manual);
  make_title_page(context, manual);
  ChapterSplitter(context, manual).split_into_chapters(context.document, manual.body);
  manual.reference = reference_chapters(context);
  add_stylesheets_ids(context);
  finish(context, manual);
  return manual;
}

Manual weave_entry(const CompiledOdd& schema, const Spec& spec, xml::Arena& arena,
                   xml::ResourceLoader& loader, const WeaveOptions& options) {
  Diagnostics ignored;
  ManualContext context(schema, arena, loader, options, ignored);
  Manual manual{.language = context.build.language(), .home = context.home};
  if (const Entry* entry = context.spec_index.of(&spec))
    manual.reference = {Entries(context).of(*entry)};
  finish(context, manual);
  return manual;
}

}  // namespace oddsmith::manual
