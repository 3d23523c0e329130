#include "app/editor/presets.hpp"

#include "app/commands/infer.hpp"
#include "app/commands/init_template.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/editor/assets.hpp"
#include "core/base/uri.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::editor {
namespace {

constexpr auto all_presets = std::to_array<Preset>({
    {"tei_minimal", "TEI", "TEI Minimal", "Ten elements. Build up from here."},
    {"tei_all", "TEI", "TEI All", "Every element. Cut down from here."},
    {"tei_lite", "TEI", "TEI Lite", "What most projects need most of the time."},
    {"tei_simplePrint", "TEI", "TEI simplePrint", "Early printed books."},
    {"tei_bare", "TEI", "TEI Bare", "Little more than paragraphs and lists."},
    {"tei_ms", "TEI", "Manuscripts", "Description and transcription."},
    {"tei_drama", "TEI", "Drama", "Plays and their cast lists."},
    {"tei_speech", "TEI", "Speech", "Transcribed recordings."},
    {"tei_corpus", "TEI", "Corpora", "Collections for linguists."},
    {"tei_jtei", "TEI", "Journal of the TEI", "Articles."},
    {"tei_tite", "TEI", "TEI Tite", "For keyboarding by a vendor."},
    {"tei_odds", "TEI", "ODD", "Documents such as this one."},
    {"mei", "Others", "MEI", "Every module of the Music Encoding Initiative."},
    {"letters", "Others", "Letters",
     "A small vocabulary of its own. It is built in, and needs no network."},
});

/// The modules are those of the release.
std::string mei_starter(const std::string& release, compile::SourceCache& source_cache,
                        resolve::Resolver& resolver) {
  const SpecSet* source = source_cache.find(release);
  if (source == nullptr) resolver.load({.uri = release, .may_download = true});
  if (source == nullptr) patch::reject_edit(fmt::format("{} cannot be read as a source", release));
  std::string modules;
  for (const Spec& spec : source->specs) {
    if (spec.kind == SpecKind::module && xml::is_ncname(spec.ident))
      modules += fmt::format("        <moduleRef key=\"{}\"/>\n", spec.ident);
  }
  const std::string frame = replace_all(commands::init_template("mei", release),
                                        "a TEI customisation", "an MEI customisation");
  return frame.substr(0, frame.find("<schemaSpec")) +
         fmt::format(
             "<schemaSpec ident=\"mei\" start=\"mei meiHead meiCorpus music\" prefix=\"mei_\"\n"
             "                  ns=\"http://www.music-encoding.org/ns/mei\" source=\"{}\">\n{}     "
             " ",
             release, modules) +
         frame.substr(frame.find("</schemaSpec>"));
}

}  // namespace

std::span<const Preset> presets() { return all_presets; }

std::string text_of_preset(const std::string& name, const std::string& release, Session& session) {
  if (std::none_of(all_presets.begin(), all_presets.end(),
                   [&](auto& each) { return each.name == name; }))
    patch::reject_edit(fmt::format("there is no preset '{}'", name));
  if (name == "letters") return std::string(assets::example);
  const commands::InspectRequest request = session.request();
  const std::string scheme = name == "mei" ? "mei" : "tei";
  std::string source = release.empty() ? request.source : release;
  if (!release.empty() && scheme_of(release).empty()) source = scheme + ':' + release;
  if (scheme_of(source) != scheme || source == resolve::default_source)
    source = name == "mei" ? "mei:5.1" : "";
  auto resolver = commands::make_resolver(session.sandbox(), {request.sources, source});
  return name == "mei" ? mei_starter(source, *request.source_cache, resolver)
                       : commands::init_template_from(name, name, source, resolver);
}

std::string text_from_documents(const std::string& folder, const std::string& release,
                                Session& session) {
  const commands::InspectRequest request = session.request();
  const std::string documents = (session.folder() / folder).normalized().string();
  if (!session.sandbox().exists(documents))
    patch::reject_edit(fmt::format("the project has no folder '{}'", folder),
                       "give its path from the project's folder");
  std::string source = release.empty() || resolve::is_release(release)
                           ? release
                           : resolve_uri((session.folder() / inferred_name).string(), release);
  if (source.empty() && request.source != resolve::default_source) source = request.source;
  commands::InferResult result =
      commands::infer({.documents = {documents},
                       .source = source,
                       .output = (session.folder() / inferred_name).string(),
                       .sources = request.sources},
                      session.sandbox());
  for (const Diagnostic& each : result.diagnostics) {
    if (each.severity != Severity::error) continue;
    const std::string place =
        each.place.line == 0 ? "" : fmt::format("{}:{}: ", each.place.file, each.place.line);
    patch::reject_edit(place + each.message, each.hint);
  }
  return std::move(result.odd).value();
}

}  // namespace oddsmith::editor
