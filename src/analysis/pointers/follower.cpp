#include "analysis/pointers/follower.hpp"

#include "core/base/path.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::pointers {

using Kind = Outcome::Kind;

Outcome Follower::follow(std::string_view pointer, const Origin& origin) {
  return prefixes_.applies_to(pointer, origin.scope) ? follow_prefixed(pointer, origin)
                                                     : follow_reference(Reference(pointer), origin);
}

/// The Guidelines do not say where a relative replacement starts from, and projects differ.
Outcome Follower::follow_prefixed(std::string_view pointer, const Origin& origin) {
  Outcome best{Kind::no_matching_prefix};
  for (const auto& expansion : prefixes_.expand(pointer, origin.scope)) {
    const Reference reference(expansion.pointer);
    for (const std::string_view base : {origin.base, std::string_view(expansion.base)}) {
      Outcome outcome = follow_reference(reference, {origin.own_address, base});
      if (outcome.kind == Kind::fine) return outcome;
      if (best.kind == Kind::no_matching_prefix ||
          (best.file == nullptr && outcome.file != nullptr))
        best = std::move(outcome);
    }
  }
  return best;
}

Outcome Follower::follow_reference(const Reference& reference, const Origin& origin) {
  if (reference.address.empty()) return follow_in_document(reference.id, origin);
  const TargetKind kind = kind_of(reference.address);
  if (kind == TargetKind::other) return {};
  const std::string path = resolve_uri(origin.base, reference.address);
  if (!scheme_of(path).empty() || path.starts_with("//")) return {};
  if (locate(path).path)
    return kind == TargetKind::media ? Outcome{} : follow_into_file(path, reference.id);

  if (kind == TargetKind::media) return {Kind::no_media, path};
  if (kind == TargetKind::bare_name) {
    const std::string name(reference.address);
    return reference.id.empty() && ids_.contains(name) ? Outcome{Kind::lacks_hash, "", name}
                                                       : Outcome{};
  }
  // A path from the top is most often one of the project's web site or database.
  if (reference.address.starts_with('/')) return {};
  return {resolver_.files().allows(path) ? Kind::no_file : Kind::unreadable, path};
}

/// By RFC 3986 such a pointer stays in the document, but projects also use xml:base to send it to
/// another one.
Outcome Follower::follow_in_document(const std::string& id, const Origin& origin) {
  if (id.empty() || ids_.contains(id)) return {};
  const std::string base(origin.base);
  if (base == origin.own_address) return {Kind::no_id, "", id};
  if (!scheme_of(base).empty() || base.starts_with("//")) return {};
  return !base.ends_with('/') && locate(base).path ? follow_into_file(base, id)
                                                   : Outcome{Kind::no_id, "", id};
}

Outcome Follower::follow_into_file(const std::string& path, const std::string& id) {
  if (id.empty()) return {};
  Location& location = locate(path);
  const std::string& found = location.path.value();
  if (location.file == nullptr) {
    // To read a pipe or a device could take for ever.
    if (!resolver_.files().status(found).is_regular()) return {};
    location.file = &targets_.get(found, resolver_);
  }
  if (location.file->ids.contains(id)) return {};
  return {location.file->error.empty() ? Kind::no_id : Kind::unreadable, found, id, location.file};
}

Follower::Location& Follower::locate(const std::string& path) {
  const auto [entry, is_new] = locations_.try_emplace(path);
  if (is_new) entry->second.path = find_existing_variant(path, resolver_.files());
  return entry->second;
}

}  // namespace oddsmith::pointers
