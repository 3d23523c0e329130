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
    {"mei-basic", "MEI", "MEI Basic", "A small core of common notation, for exchange."},
    {"mei-CMN", "MEI", "MEI CMN", "Common Western music notation."},
    {"mei-Mensural", "MEI", "MEI Mensural", "Mensural notation."},
    {"mei-Neumes", "MEI", "MEI Neumes", "Neume notation."},
    {"mei-all", "MEI", "MEI All", "Every module. Cut down from here."},
    {"mei-all_anyStart", "MEI", "MEI All, any root",
     "Every module, and any element may be the root."},
    {"letters", "Others", "Letters",
     "A small vocabulary of its own. It is built in, and needs no network."},
});

}  // namespace

StringViews known_releases() {
  return split_whitespace(
      "tei:4.11.0 tei:4.10.2 tei:4.9.0 tei:4.8.1 tei:4.7.0 tei:4.6.0 tei:4.5.0 tei:4.4.0 tei:4.3.0 "
      "tei:4.2.2 tei:4.1.0 tei:4.0.0 tei:3.6.0 mei:5.1 mei:5.0");
}

std::span<const Preset> presets() { return all_presets; }

std::string text_of_preset(const std::string& name, const std::string& release, Session& session) {
  if (std::none_of(all_presets.begin(), all_presets.end(),
                   [&](auto& each) { return each.name == name; }))
    patch::reject_edit(fmt::format("there is no preset '{}'", name));
  if (name == "letters") return std::string(assets::example);
  const commands::InspectRequest request = session.request();
  const std::string scheme = name.starts_with("mei-") ? "mei" : "tei";
  std::string source = release.empty() ? request.source : release;
  if (!release.empty() && scheme_of(release).empty()) source = scheme + ':' + release;
  if (scheme_of(source) != scheme || source == resolve::default_source) source = "";
  auto resolver = commands::make_resolver(session.sandbox(), {request.sources, source});
  return commands::init_template_from(name, name, source, resolver);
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
