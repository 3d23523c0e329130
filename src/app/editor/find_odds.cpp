#include "app/editor/find_odds.hpp"

#include <algorithm>

#include "core/xml/raw_tag.hpp"

namespace oddsmith::editor {
namespace {

class OddFinder {
 public:
  OddFinder(const Host& host, const std::string& folder) : host_(host), top_(folder + '/') {}

  std::vector<std::string> find() && {
    search("", 0);
    std::sort(found_.begin(), found_.end());
    return std::move(found_);
  }

 private:
  static constexpr std::size_t max_entries = 2000;
  static constexpr int max_depth = 2;
  static constexpr std::uint64_t max_xml_size = 1U << 20U;

  void search(const std::string& below, int depth) {
    for (const auto& [name, status] : list_if_readable(host_, top_ + below)) {
      if (++seen_ > max_entries) return;
      if (name.starts_with('.') || status.is_link) continue;
      if (status.is_folder() && depth < max_depth) search(below + name + '/', depth + 1);
      if (status.is_regular() && looks_like_odd(below + name, status.size))
        found_.push_back(below + name);
    }
  }

  bool looks_like_odd(const std::string& name, std::uint64_t size) const try {
    if (!name.ends_with(".xml")) return name.ends_with(".odd");
    return size < max_xml_size && xml::has_tag(host_.read(top_ + name), "schemaspec");
  } catch (const DiagnosticError&) {
    return false;
  }

  const Host& host_;
  std::string top_;
  std::size_t seen_ = 0;
  std::vector<std::string> found_;
};

}  // namespace

std::vector<std::string> find_odds(const Host& host, const std::string& folder) {
  return OddFinder(host, folder).find();
}

}  // namespace oddsmith::editor
