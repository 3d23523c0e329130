#include "app/cli/stale_files.hpp"

#include <set>

#include "core/host/host.hpp"
#include "output/manual_writers/html.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::cli {
namespace {

namespace fs = std::filesystem;

class StaleFileFinder {
 public:
  StaleFileFinder(const Host& host, fs::path folder, const std::vector<OutputFile>& files)
      : host_(host), folder_(std::move(folder)) {
    for (const OutputFile& file : files) written_.insert(file.name);
  }

  StaleFiles find() && {
    for (const fs::path& name : written_) {
      const std::string parent = name.parent_path().string();
      if (parent.ends_with("-site") && name.filename() == "index.html") look_at_site(parent);
      if (parent.ends_with("-dtd") && name.filename() == "sgml.dcl") look_at_dtd(parent);
    }
    return std::move(stale_);
  }

 private:
  /// The files of a folder. Oddsmith writes no links, and so they do not count.
  std::set<fs::path> files_in(const fs::path& parent) const {
    std::set<fs::path> names;
    for (const auto& [name, status] : list_if_readable(host_, (folder_ / parent).string())) {
      if (status.is_regular() && !status.is_link) names.insert(parent / name);
    }
    return names;
  }

  std::set<fs::path> others_in(const fs::path& parent) const {
    std::set<fs::path> names = files_in(parent);
    std::erase_if(names, [&](const fs::path& name) { return written_.contains(name); });
    return names;
  }

  std::string read(const fs::path& name) const { return host_.read((folder_ / name).string()); }

  /// An image has no mark, and is known by the page that showed it.
  void look_at_site(const fs::path& site) {
    const std::set<fs::path> images = others_in(site / "images");
    std::set<fs::path> shown;
    for (const fs::path& name : images.empty() ? others_in(site) : files_in(site)) {
      const std::string page = name.extension() == ".html" ? read(name) : "";
      if (!manual_writers::is_site_page(name.filename().string(), page)) continue;
      if (!written_.contains(name)) stale_.own.push_back(name);
      for (const fs::path& image : images) {
        if (manual_writers::shows_image(page, image.filename().string())) shown.insert(image);
      }
    }
    stale_.own.insert(stale_.own.end(), shown.begin(), shown.end());
  }

  /// A module is a pair of files. A user's copy of one has its mark too, but no driver names that.
  void look_at_dtd(const fs::path& parent) {
    const std::string name = parent.string();
    const fs::path driver = parent / (name.substr(0, name.rfind('-')) + ".dtd");
    std::set<fs::path> marked = others_in(parent / "modules");
    std::erase_if(marked, [&](const fs::path& each) {
      return !schema_writers::has_generated_header(read(each));
    });
    if (marked.empty()) return;

    const std::string earlier = files_in(parent).contains(driver) ? read(driver) : "";
    for (fs::path file : marked) {
      const std::string whole_name = file.string();
      if (dtd::has_name(earlier, "TEI." + file.filename().string())) {
        stale_.own.push_back(whole_name);
      } else if (marked.contains(file.replace_extension(".dtd")) &&
                 marked.contains(file.replace_extension(".ent"))) {
        stale_.doubtful.push_back(whole_name);
      }
    }
  }

  const Host& host_;
  fs::path folder_;
  std::set<fs::path> written_;
  StaleFiles stale_;
};

}  // namespace

StaleFiles find_stale_files(const Host& host, const fs::path& folder,
                            const std::vector<OutputFile>& files) {
  return StaleFileFinder(host, folder, files).find();
}

}  // namespace oddsmith::cli
