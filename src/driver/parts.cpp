#include "driver/parts.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "base/text.hpp"

namespace oddsmith::driver {
namespace {

std::string whole_path(const std::string& path) {
  std::error_code error;
  return std::filesystem::absolute(path, error).lexically_normal().string();
}

}  // namespace

void Parts::add(const std::string& document, const std::set<std::string>& files_read) {
  for (const std::string& file : files_read) {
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
                   fmt::format("what this document reads is not checked by itself: {}",
                               quoted_list({files.begin(), files.end()}, "and")),
                   {document}});
  }
  return all;
}

}  // namespace oddsmith::driver
