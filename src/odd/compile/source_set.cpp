#include "odd/compile/source_set.hpp"

#include "odd/compile/merge.hpp"
#include "odd/compile/prune.hpp"
#include "odd/compile/select.hpp"
#include "odd/compile/source_cache.hpp"

#include "odd/read/spec.hpp"

namespace oddsmith::compile {
namespace {

bool declares_module(const xml::Node& document, std::string_view ident) {
  bool found = false;
  xml::walk(document, [&](const xml::Node& node) {
    found = found || (node.is(ns::tei, "moduleSpec") && node.trimmed_attribute("ident") == ident &&
                      node.attribute("mode").value_or("add") == "add");
    return !found && node.is_in(ns::tei) && !read::is_spec(node);
  });
  return found;
}

/// MEI's customisations name no source, since MEI's own build supplies it.
bool is_of_mei(const Customisation& customisation) {
  const auto& selections = customisation.selections;
  const auto takes_tei_by_default = [](const Selection& each) {
    return each.kind == SpecKind::module && each.key == "tei" && each.source.empty();
  };
  return customisation.settings.ns == ns::mei &&
         std::none_of(selections.begin(), selections.end(), takes_tei_by_default);
}

/// Mutes the texts that were read since it was made.
class ExternalTextGuard {
 public:
  explicit ExternalTextGuard(const read::ReadContext& context)
      : context_(context), first_(context.documents.arena().texts().size()) {}

  void mute_new_texts() const {
    const auto& texts = context_.documents.arena().texts();
    for (std::size_t i = first_; i < texts.size(); ++i)
      context_.diagnostics.mark_external(texts[i]);
  }

 private:
  const read::ReadContext& context_;
  std::size_t first_;
};

}  // namespace

std::optional<WorkingSchema> SourceSet::customise(Customisation customisation) {
  bool has_sources = true;
  std::vector<const SpecSet*> used;
  const auto find_source = [&](const Selection& selection) {
    const SpecSet* own = own_module(selection, customisation);
    if (own != nullptr)
      return own->specs.find(selection.key, SpecKind::module) != nullptr ? own : nullptr;
    const SpecSet* source = source_of(selection, customisation);
    has_sources = has_sources && source != nullptr;
    if (!contains(used, source)) used.push_back(source);
    return source;
  };
  WorkingSchema working = select(customisation, find_source, context_.diagnostics);
  if (!has_sources) return std::nullopt;
  used_sources_.clear();
  for (const SpecSet* source : used) used_sources_.emplace_back(uris_.at(source), source);
  for (const Selection& each : customisation.selections)
    working.schema_spec_items.push_back(each.origin);
  for (const Spec& each : customisation.specs) working.schema_spec_items.push_back(each.origin);
  return merge(std::move(working), std::move(customisation), context_.documents.arena(),
               context_.diagnostics);
}

const SpecSet* SourceSet::source_of(const Selection& selection,
                                    const Customisation& customisation) {
  if (!selection.source.empty() && selection.source != customisation.source)
    return find(selection.source, selection.origin->value_location("source"));
  const xml::Node& namer =
      selection.source.empty() ? *customisation.settings.origin : *selection.origin;
  const SourceLocation at = namer.value_location("source");
  if (!options_.source_override.empty()) return override_source(customisation.source, at);
  if (!customisation.source.empty()) return find(customisation.source, at);
  if (options_.default_source != "tei:current" || !is_of_mei(customisation))
    return find(options_.default_source, at);
  return assumed_mei_.emplace(find("mei:current", at));
}

/// A release is known by its name, and need not be fetched only to be set aside.
const SpecSet* SourceSet::override_source(const std::string& uri, SourceLocation at) {
  const bool is_release = uri.empty() || uri.starts_with("tei:") || uri.starts_with("mei:") ||
                          uri.ends_with("p5subset.xml");
  if (is_release) return find(options_.source_override, at);
  const SpecSet* named = find(uri, at);
  return libraries_.contains(uri) ? find(options_.source_override, at) : named;
}

/// A document that declares a module is the source of that module.
const SpecSet* SourceSet::own_module(const Selection& selection,
                                     const Customisation& customisation) {
  const xml::Node& document = customisation.settings.origin->document();
  if (selection.kind != SpecKind::module || !selection.source.empty() ||
      !declares_module(document, selection.key))
    return nullptr;
  const auto [entry, is_new] = top_level_specs_.try_emplace(&document);
  if (is_new) {
    Customisation loose = gather_top_level_specs(document, context_);
    loose.constraint_declarations.clear();
    std::erase_if(loose.specs, [&](const Spec& spec) {
      const auto& gathered = customisation.specs;
      return spec.mode != Mode::add ||
             std::any_of(gathered.begin(), gathered.end(),
                         [&](auto& each) { return each.origin == spec.origin; });
    });
    entry->second = customise(std::move(loose));
  }
  return entry->second ? &*entry->second : nullptr;
}

const SpecSet* SourceSet::find(const std::string& uri, SourceLocation at) {
  const bool asks_stock = options_.source_cache != nullptr && !context_.documents.withholds(uri);
  if (const SpecSet* kept = asks_stock ? options_.source_cache->find(uri) : nullptr) {
    for (const SourceText& text : options_.source_cache->texts())
      context_.diagnostics.mark_external(text);
    return uris_.emplace(kept, uri).first->first;
  }
  auto known = sources_.find(uri);
  if (known == sources_.end()) {
    std::optional<WorkingSchema> loaded;
    try {
      const auto step = chain_.enter(uri, at);
      loaded = load(uri, at);
    } catch (const DiagnosticError& error) {
      context_.diagnostics.report(error, at);
    }
    known = sources_.insert_or_assign(uri, std::move(loaded)).first;
  }
  return known->second ? uris_.emplace(&*known->second, uri).first->first : nullptr;
}

std::optional<WorkingSchema> SourceSet::load(const std::string& uri, SourceLocation at) {
  const ExternalTextGuard muting(context_);

  const xml::Node& document = context_.documents.open(uri, at, xml::FileKind::source);
  muting.mute_new_texts();
  const auto schema_specs = find_schema_specs(document);
  Customisation customisation = schema_specs.empty() ? gather_top_level_specs(document, context_)
                                                     : gather(*schema_specs.front(), context_);
  muting.mute_new_texts();
  if (customisation.specs.empty() && customisation.selections.empty()) {
    throw DiagnosticError(
        Code::bad_source, fmt::format("the source '{}' declares nothing", document.source->name),
        "a source is an ODD, or a TEI document with specs in it such as p5subset.xml");
  }
  // A library of specs keeps its loose ends: the schema that uses it may supply what they name.
  const bool is_library = customisation.selections.empty();
  if (is_library) libraries_.insert(uri);
  auto working = customise(std::move(customisation));
  if (!working || is_library) return working;
  return prune(std::move(*working), context_.diagnostics);
}

}  // namespace oddsmith::compile
