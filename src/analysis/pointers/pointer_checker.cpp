#include "analysis/pointers/pointer_checker.hpp"

#include <fmt/core.h>

#include "core/base/path.hpp"
#include "core/base/uri.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/xinclude.hpp"
#include "schema/xpath/error.hpp"

namespace oddsmith::pointers {
namespace {

/// The correction is to the whole pointer, since the part may stand in others of the same list.
Hint suggest_part(const std::string& pointer, const std::string& part,
                  std::optional<std::string_view> meant) {
  if (!meant) return {};
  for (const std::string& written : {part, percent_encode(part)}) {
    if (const auto at = pointer.rfind(written); at != std::string::npos)
      return suggest(pointer, std::string(pointer).replace(at, written.size(), *meant));
  }
  return fmt::format("the nearest is '{}'", *meant);
}

}  // namespace

const std::string& PointerChecker::base_in(const SourceText& text) const {
  return !bases_.empty() && bases_.back().text == &text ? bases_.back().uri : text.uri;
}

void PointerChecker::start(const xml::StartTag& tag) {
  const xml::Name& name = *tag.name;
  const bool is_other_vocabulary = ++depth_ == 1 && vocabularies_ == Vocabularies::tei_and_mei &&
                                   name.ns != ns::tei && name.ns != ns::mei;
  if (!ignored_from_ && (is_other_vocabulary || name.local == "egXML")) ignored_from_ = depth_;
  if (xml::is_include(name)) note_missing_part();
  if ((name.local == "TEI" || name.local == "teiCorpus") && name.ns == ns::tei)
    scopes_.emplace_back(depth_, prefixes_.add_scope(scopes_.back().second));
  if (tag.attributes.empty()) return;

  add_ids(tag, ids_);
  if (const std::string_view base = xml::trimmed_attribute_in(tag.attributes, "xml:base");
      !base.empty()) {
    bases_.push_back({depth_, tag.end.text, resolve_uri(base_in(*tag.end.text), base)});
    if (depth_ == 1) root_base_ = bases_.back().uri;
  }
  if (name.local == "prefixDef" && name.ns == ns::tei && !ignored_from_) add_prefix(tag);
}

void PointerChecker::add_prefix(const xml::StartTag& tag) {
  const auto value_of = [&](std::string_view attribute) {
    return std::string(xml::trimmed_attribute_in(tag.attributes, attribute));
  };
  try {
    prefixes_.add({value_of("ident"), value_of("matchPattern"), value_of("replacementPattern"),
                   base_in(*tag.end.text)},
                  scopes_.back().second);
  } catch (const xpath::Error& error) {
    faulty_prefixes_.push_back({{Code::pointers_not_followed, tag.end,
                                 fmt::format("this prefixDef cannot be used: {}", error.what())},
                                "matchPattern"});
  }
}

Origin PointerChecker::origin_of(const SourceText& text, std::string_view base,
                                 PrefixDefinitions::Scope scope) const {
  if (base.empty()) base = text.uri;
  return {base == root_base_ && is_remote(base) ? base : std::string_view(text.uri), base, scope};
}

void PointerChecker::end() {
  if (!bases_.empty() && bases_.back().depth == depth_) bases_.pop_back();
  if (scopes_.back().first == depth_) scopes_.pop_back();
  if (ignored_from_ == depth_) ignored_from_.reset();
  --depth_;
}

void PointerChecker::add_id(const xml::Attribute& attribute) {
  if (!attribute.name->is_id) ids_.add(trim(attribute.value));
}

void PointerChecker::add_pointers(const xml::Attribute& attribute, SourceLocation tag_end) {
  if (ignored_from_ || attribute.name->ns == ns::xml) return;
  const std::string& base = base_in(*tag_end.text);
  const PrefixDefinitions::Scope scope = scopes_.back().second;
  for (const std::string_view pointer : split_pointers(attribute.value)) {
    const bool has_prefix = prefixes_.applies_to(pointer, scope);
    if (!has_prefix && is_remote(pointer)) continue;
    // A later prefixDef may yet give a meaning to a scheme, and a later ID to a bare name.
    const bool may_change = !has_prefix && (!scheme_of(pointer).empty() || !contains(pointer, '#'));
    if (may_change || follower_.follow(pointer, origin_of(*tag_end.text, base, scope)).kind !=
                          Outcome::Kind::fine)
      pending_.push_back({std::string(pointer), std::string(attribute.name->qualified), tag_end,
                          base == tag_end.text->uri ? "" : base, scope});
  }
}

bool PointerChecker::is_in_a_whole(const std::string& id) {
  if (!wholes_) wholes_ = run_.inclusions.wholes_of(document_, resolver_);
  return std::any_of(wholes_->begin(), wholes_->end(), [&](const Inclusions::Whole& each) {
    return each.file->ids.contains(id) || !each.file->error.empty();
  });
}

std::vector<BrokenPointer> PointerChecker::finish(Unfollowed& unfollowed) {
  std::vector<BrokenPointer> broken = std::move(faulty_prefixes_);
  for (const Pending& each : pending_) {
    const Outcome outcome =
        follower_.follow(each.pointer, origin_of(*each.at.text, each.base, each.scope));
    const bool lacks_own_id = outcome.kind == Outcome::Kind::no_id && outcome.file == nullptr;
    if (outcome.kind == Outcome::Kind::fine ||
        (lacks_own_id && (lacks_part_ || is_in_a_whole(outcome.id))))
      continue;
    if (outcome.kind == Outcome::Kind::no_media) {
      unfollowed.missing_media.insert(outcome.path);
    } else if (outcome.kind == Outcome::Kind::unreadable) {
      unfollowed.unreadable_files.emplace(
          outcome.path, outcome.file != nullptr ? outcome.file->error : "it is outside the root");
    } else {
      broken.push_back({describe(each, outcome), each.attribute});
    }
  }
  // The whole reports them, at the same places.
  if (!broken.empty() && run_.inclusions.is_covered(document_, resolver_)) broken.clear();
  return broken;
}

Message PointerChecker::describe(const Pending& pending, const Outcome& outcome) {
  const std::string& pointer = pending.pointer;
  const auto broken = [&](const std::string& cause, Hint hint) {
    return Message{Code::broken_pointer, pending.at,
                   fmt::format("'{}' leads nowhere: {}", pointer, cause), std::move(hint)};
  };
  if (outcome.kind == Outcome::Kind::lacks_hash)
    return broken("without '#', it names a file", suggest(pointer, '#' + pointer));
  if (outcome.kind == Outcome::Kind::no_matching_prefix)
    return broken("it fits no matchPattern of its prefixDef", {});
  if (outcome.kind == Outcome::Kind::no_file) {
    const Path path(outcome.path);
    const NameSet& files = run_.targets.files_in(path.parent().string(), resolver_.files());
    return broken(fmt::format("there is no file '{}'", outcome.path),
                  suggest_part(pointer, path.filename(), files.closest_match(path.filename())));
  }
  const NameSet& ids = outcome.file != nullptr ? outcome.file->ids : ids_;
  const std::string file =
      outcome.file != nullptr ? fmt::format("'{}'", outcome.path) : "this document";
  return broken(fmt::format("{} has no ID '{}'", file, outcome.id),
                suggest_part(pointer, outcome.id, ids.closest_match(outcome.id)));
}

}  // namespace oddsmith::pointers
