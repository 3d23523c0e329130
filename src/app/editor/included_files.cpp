#include "app/editor/included_files.hpp"

namespace oddsmith::editor {

bool IncludedFiles::is_saved(const std::string& path, const std::string& text) const {
  const auto found = saved_.find(path);
  return found != saved_.end() && found->second.text == text;
}

std::vector<std::string> IncludedFiles::unsaved(const patch::OddTexts& texts) const {
  std::vector<std::string> paths;
  for (const auto& [path, text] : texts.included) {
    if (!is_saved(path, text)) paths.push_back(path);
  }
  return paths;
}

std::vector<std::string> IncludedFiles::in_conflict(const patch::OddTexts& texts) const {
  std::vector<std::string> paths = unsaved(texts);
  std::erase_if(paths, [&](const std::string& path) {
    return !has_changed_on_disk(host_, path, saved(path));
  });
  return paths;
}

bool has_changed_on_disk(const Host& host, const std::string& path, const EncodedFile& known) try {
  return host.exists(path) && host.read(path) != known.original;
} catch (const DiagnosticError&) {
  return true;
}

}  // namespace oddsmith::editor
