#include "analysis/pointers/inclusions.hpp"

#include "core/xml/decoder.hpp"

namespace oddsmith::pointers {
namespace {

/// A search for two words is many times as fast as parsing.
bool may_have_parts(const std::string& document, resolve::Resolver& resolver) try {
  if (!resolver.files().status(document).is_regular()) return false;
  constexpr std::size_t overlap = 8;
  xml::Decoder decoder(resolver.files().open(document));
  std::string window;
  for (auto chunk = decoder.next(); !chunk.empty(); chunk = decoder.next()) {
    window.erase(0, window.size() - std::min(window.size(), overlap)).append(chunk);
    if (window.find("XInclude") != std::string::npos || window.find("DOCTYPE") != std::string::npos)
      return true;
  }
  return false;
} catch (const DiagnosticError&) {
  return false;
}

}  // namespace

void Inclusions::add_parts_of(const std::string& document, Membership membership,
                              resolve::Resolver& resolver) {
  if (!may_have_parts(document, resolver)) return;
  const TargetFile& whole = targets_.get(document, resolver);
  const std::string own_path = resolver.files().real_path(document);
  for (const std::string& part : whole.partial_parts) {
    const bool covers_part =
        membership == Membership::in_run && whole.error.empty() && whole.whole_parts.contains(part);
    if (const std::string path = resolver.files().real_path(part); path != own_path)
      wholes_[path].push_back({&whole, covers_part});
  }
}

std::vector<Inclusions::Whole> Inclusions::wholes_of(const std::string& part,
                                                     resolve::Resolver& resolver) {
  const std::scoped_lock lock(mutex_);
  if (!std::exchange(has_searched_, true)) {
    for (const std::string& each : documents_) add_parts_of(each, Membership::in_run, resolver);
    for (const std::string& each : find_others_ ? find_others_() : std::vector<std::string>())
      add_parts_of(each, Membership::outside_run, resolver);
  }
  if (wholes_.empty()) return {};
  const auto found = wholes_.find(resolver.files().real_path(part));
  return found == wholes_.end() ? std::vector<Whole>() : found->second;
}

bool Inclusions::is_covered(const std::string& part, resolve::Resolver& resolver) {
  const std::vector<Whole> wholes = wholes_of(part, resolver);
  return std::any_of(wholes.begin(), wholes.end(),
                     [](const Whole& each) { return each.covers_part; });
}

}  // namespace oddsmith::pointers
