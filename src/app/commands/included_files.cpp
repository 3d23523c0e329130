#include "app/commands/included_files.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/diagnostics/message.hpp"

namespace oddsmith::commands {

std::string IncludedFiles::whole_path(const std::string& path) const {
  return host_.exists(path) ? host_.real_path(path) : path;
}

void IncludedFiles::add(const std::string& document, const std::set<std::string>& files) {
  for (const std::string& file : files) {
    if (file != document) readers_.emplace(whole_path(file), document);
  }
}

bool IncludedFiles::skip(const std::string& file) {
  const auto reader = readers_.find(whole_path(file));
  if (reader == readers_.end()) return false;
  skipped_[reader->second].push_back(file);
  return true;
}

std::vector<Diagnostic> IncludedFiles::notes() const {
  std::vector<Diagnostic> all;
  all.reserve(skipped_.size());
  for (const auto& [document, files] : skipped_) {
    all.push_back(to_diagnostic({Code::parts,
                                 {},
                                 fmt::format("checked only as part of this document: {}",
                                             quoted_list({files.begin(), files.end()}, "and"))},
                                {document}));
  }
  return all;
}

}  // namespace oddsmith::commands
