#include "compile/source_set.hpp"

#include "compile/merge.hpp"
#include "compile/prune.hpp"
#include "compile/select.hpp"
#include "compile/stock.hpp"

#include "read/spec.hpp"

namespace oddsmith::compile {
namespace {

bool declares_module(const xml::Node& document, std::string_view ident) {
  bool found = false;
  xml::walk(document, [&](const xml::Node& node) {
    found = found || (node.is(ns::tei, "moduleSpec") && node.token("ident") == ident &&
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
class Muting {
 public:
  explicit Muting(const read::Context& context)
      : context_(context), first_(context.library.store().texts().size()) {}

  void mute_new_texts() const {
    const auto& texts = context_.library.store().texts();
    for (std::size_t i = first_; i < texts.size(); ++i) context_.diagnostics.mute(texts[i]);
  }

 private:
  const read::Context& context_;
  std::size_t first_;
};

}  // namespace

std::optional<Draft> SourceSet::customise(Customisation customisation) {
  bool has_sources = true;
  std::vector<const Vocabulary*> used;
  const auto find_source = [&](const Selection& selection) {
    const Vocabulary* own = own_module(selection, customisation);
    if (own != nullptr)
      return own->specs.find(selection.key, SpecKind::module) != nullptr ? own : nullptr;
    const Vocabulary* source = source_of(selection, customisation);
    has_sources = has_sources && source != nullptr;
    if (!contains(used, source)) used.push_back(source);
    return source;
  };
  Draft draft = select(customisation, find_source, context_.diagnostics);
  if (!has_sources) return std::nullopt;
  drawn_on_.clear();
  for (const Vocabulary* source : used) drawn_on_.emplace_back(addresses_.at(source), source);
  for (const Selection& each : customisation.selections) draft.requests.push_back(each.origin);
  for (const Spec& each : customisation.specs) draft.requests.push_back(each.origin);
  return merge(std::move(draft), std::move(customisation), context_.library.store(),
               context_.diagnostics);
}

const Vocabulary* SourceSet::source_of(const Selection& selection,
                                       const Customisation& customisation) {
  if (!selection.source.empty() && selection.source != customisation.source)
    return find(selection.source, selection.origin->value_position("source"));
  const xml::Node& namer =
      selection.source.empty() ? *customisation.settings.origin : *selection.origin;
  const Position at = namer.value_position("source");
  if (!options_.imposed_source.empty()) return imposed_on(customisation.source, at);
  if (!customisation.source.empty()) return find(customisation.source, at);
  if (options_.default_source != "tei:current" || !is_of_mei(customisation))
    return find(options_.default_source, at);
  return assumed_mei_.emplace(find("mei:current", at));
}

/// A release is known by its name, and need not be fetched only to be set aside.
const Vocabulary* SourceSet::imposed_on(const std::string& address, Position at) {
  const bool is_release = address.empty() || address.starts_with("tei:") ||
                          address.starts_with("mei:") || address.ends_with("p5subset.xml");
  if (is_release) return find(options_.imposed_source, at);
  const Vocabulary* named = find(address, at);
  return libraries_.contains(address) ? find(options_.imposed_source, at) : named;
}

/// A document that declares a module is the source of that module.
const Vocabulary* SourceSet::own_module(const Selection& selection,
                                        const Customisation& customisation) {
  const xml::Node& document = customisation.settings.origin->document();
  if (selection.kind != SpecKind::module || !selection.source.empty() ||
      !declares_module(document, selection.key))
    return nullptr;
  const auto [entry, is_new] = loose_specs_.try_emplace(&document);
  if (is_new) {
    Customisation loose = gather_loose(document, context_);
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

const Vocabulary* SourceSet::find(const std::string& address, Position at) {
  const bool asks_stock = options_.stock != nullptr && !context_.library.withholds(address);
  if (const Vocabulary* kept = asks_stock ? options_.stock->find(address) : nullptr) {
    for (const SourceText& text : options_.stock->texts()) context_.diagnostics.mute(text);
    return addresses_.emplace(kept, address).first->first;
  }
  auto known = sources_.find(address);
  if (known == sources_.end()) {
    std::optional<Draft> loaded;
    try {
      const auto step = chain_.enter(address, at);
      loaded = load(address, at);
    } catch (const Failure& failure) {
      context_.diagnostics.report(failure, at);
    }
    known = sources_.insert_or_assign(address, std::move(loaded)).first;
  }
  return known->second ? addresses_.emplace(&*known->second, address).first->first : nullptr;
}

std::optional<Draft> SourceSet::load(const std::string& address, Position at) {
  const Muting muting(context_);

  const xml::Node& document = context_.library.open(address, at, xml::FileKind::source);
  muting.mute_new_texts();
  const auto schema_specs = find_schema_specs(document);
  Customisation customisation = schema_specs.empty() ? gather_loose(document, context_)
                                                     : gather(*schema_specs.front(), context_);
  muting.mute_new_texts();
  if (customisation.specs.empty() && customisation.selections.empty()) {
    throw Failure("bad-source",
                  fmt::format("the source '{}' declares nothing", document.source->name),
                  "a source is an ODD, or a TEI document with specs in it such as p5subset.xml");
  }
  // A library of specs keeps its loose ends: the schema that uses it may supply what they name.
  const bool is_library = customisation.selections.empty();
  if (is_library) libraries_.insert(address);
  auto draft = customise(std::move(customisation));
  if (!draft || is_library) return draft;
  return prune(std::move(*draft), context_.diagnostics);
}

}  // namespace oddsmith::compile
