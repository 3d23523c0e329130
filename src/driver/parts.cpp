#include "driver/parts.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "base/text.hpp"

namespace oddsmith::driver {
namespace {

std::string whole_path(const std::string& path) {
  std::error_code error;
  const auto whole = std::filesystem::canonical(path, error);
  return error ? path : whole.string();
}

}  // namespace

void Parts::add(const std::string& document, const std::set<std::string>& files) {
  for (const std::string& file : files) {
    if (file != document) readers_.emplace(whole_path(file), document);
  }
}

bool Parts::pass_over(const std::string& file) {
  const auto reader = readers_.find(whole_path(file));
  if (reader == readers_.end()) return false;
  passed_over_[reader->second].push_back(file);
  return true;
}

std::vector<Diagnostic> Parts::notes() const {
  std::vector<Diagnostic> all;
  all.reserve(passed_over_.size());
  for (const auto& [document, files] : passed_over_) {
    all.push_back({Severity::note,
                   "parts",
                   fmt::format("checked only as part of this document: {}",
                               quoted_list({files.begin(), files.end()}, "and")),
                   {document}});
  }
  return all;
}

}  // namespace oddsmith::driver
