#include "legacy/p5/collection.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::p5 {

std::string Collection::add_document(const Path& original) {
  std::string name = original.stem() + ".xml";
  // On Windows and macOS, names that differ only in case are the same.
  for (int n = 2; !taken_.insert(ascii_lower(name)).second; ++n)
    name = fmt::format("{}-{}.xml", original.stem(), n);
  return results_[original.normalized()] = name;
}

void Collection::add_ids(const std::string& result, const IdMap& ids) {
  for (const auto& [old_id, new_id] : ids)
    targets_[ascii_lower(old_id)].push_back({result, old_id, new_id});
}

const std::string* Collection::result_of(const Path& original) const {
  const auto found = results_.find(original.normalized());
  return found == results_.end() ? nullptr : &found->second;
}

std::string Collection::reference_to(const Path& file) const {
  return path_to_uri(file.normalized().relative_to(folder_).string());
}

std::span<const Collection::Target> Collection::find(std::string_view id) const {
  const auto found = targets_.find(ascii_lower(id));
  return found == targets_.end() ? std::span<const Target>() : found->second;
}

}  // namespace oddsmith::p5
