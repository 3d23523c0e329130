#include "core/base/path.hpp"

#include "core/base/text.hpp"

namespace oddsmith {

bool starts_with_drive(std::string_view text) {
  return text.size() >= 3 && is_letter(text[0]) && text[1] == ':' &&
         (text[2] == '/' || text[2] == '\\');
}

std::size_t Path::root_size() const {
  if (starts_with_drive(text_)) return 3;
  const bool has_two_slashes = text_.starts_with("//") || text_.starts_with(R"(\\)");
  if (has_two_slashes && !text_.starts_with("///")) return 2;
  return text_.starts_with('/') ? 1 : 0;
}

Path Path::parent() const {
  std::size_t end = text_.size() - filename().size();
  while (end > root_size() && text_[end - 1] == '/') --end;
  return text_.substr(0, end);
}

std::string Path::filename() const {
  return text_.substr(std::max(text_.rfind('/') + 1, root_size()));
}

std::string Path::stem() const {
  const std::string name = filename();
  return name.substr(0, name.size() - extension().size());
}

std::string Path::extension() const {
  const std::string name = filename();
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos || dot == 0 || name == ".." ? "" : name.substr(dot);
}

Path Path::with_extension(std::string_view extension) const {
  return text_.substr(0, text_.size() - this->extension().size()).append(extension);
}

Path Path::normalized() const {
  if (empty()) return *this;
  StringViews names;
  bool names_folder = false;
  for (std::size_t start = root_size(); start <= text_.size();) {
    const std::size_t end = std::min(text_.find('/', start), text_.size());
    const std::string_view name = std::string_view(text_).substr(start, end - start);
    start = end + 1;
    names_folder = name.empty() || name == "." || name == "..";
    if (name == ".." && !names.empty() && names.back() != "..") {
      names.pop_back();
    } else if (!names_folder || (name == ".." && !is_absolute())) {
      names.push_back(name);
    }
  }
  if (names.empty()) return is_absolute() ? text_.substr(0, root_size()) : ".";
  const bool keeps_slash = names_folder && names.back() != "..";
  return text_.substr(0, root_size()) + join(names, "/") + (keeps_slash ? "/" : "");
}

Path Path::relative_to(const Path& folder) const {
  std::string up;
  for (Path each = folder;; each = each.parent(), up += "../") {
    if (each == *this) return up.empty() ? "." : up.substr(0, up.size() - 1);
    const std::string start = each.is_root() ? each.text_ : each.text_ + '/';
    if (text_.starts_with(start)) return up + text_.substr(start.size());
    if (each.parent() == each) return *this;
  }
}

Path operator/(const Path& folder, const Path& name) {
  if (folder.empty() || name.is_absolute()) return name;
  return folder.text_ + (folder.text_.ends_with('/') ? "" : "/") + name.text_;
}

}  // namespace oddsmith
