#include "app/cli/stale_files.hpp"

#include <set>

#include "core/base/path.hpp"
#include "core/host/host.hpp"
#include "output/manual_writers/html.hpp"
#include "output/manual_writers/markdown.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::cli {
namespace {

struct PageFormat {
  std::string_view extension;
  bool (*is_page)(std::string_view name, std::string_view bytes);
  bool (*shows_image)(std::string_view page, std::string_view file_name);
};

constexpr PageFormat html_pages{".html", manual_writers::is_site_page, manual_writers::shows_image};
constexpr PageFormat markdown_pages{".md", manual_writers::is_markdown_page,
                                    manual_writers::markdown_shows_image};

class StaleFileFinder {
 public:
  StaleFileFinder(const Host& host, Path folder, const std::vector<OutputFile>& files)
      : host_(host), folder_(std::move(folder)) {
    for (const OutputFile& file : files) written_.insert(file.name);
  }

  StaleFiles find() && {
    for (const Path& name : written_) {
      const std::string parent = name.parent().string();
      if (parent.ends_with("-site") && name.filename() == "index.html")
        look_at_pages(parent, html_pages);
      if (parent.ends_with("-markdown") && name.filename() == "index.md")
        look_at_pages(parent, markdown_pages);
      if (parent.ends_with("-dtd") && name.filename() == "sgml.dcl") look_at_dtd(parent);
    }
    return std::move(stale_);
  }

 private:
  /// The files of a folder. Oddsmith writes no links, and so they do not count.
  std::set<Path> files_in(const Path& parent) const {
    std::set<Path> names;
    for (const auto& [name, status] : list_if_readable(host_, (folder_ / parent).string())) {
      if (status.is_regular() && !status.is_link) names.insert(parent / name);
    }
    return names;
  }

  std::set<Path> others_in(const Path& parent) const {
    std::set<Path> names = files_in(parent);
    std::erase_if(names, [&](const Path& name) { return written_.contains(name); });
    return names;
  }

  std::string read(const Path& name) const { return host_.read((folder_ / name).string()); }

  /// An image has no mark, and is known by the page that showed it.
  void look_at_pages(const Path& site, const PageFormat& format) {
    const std::set<Path> images = others_in(site / "images");
    std::set<Path> shown;
    for (const Path& name : images.empty() ? others_in(site) : files_in(site)) {
      const std::string page = name.extension() == format.extension ? read(name) : "";
      if (!format.is_page(name.filename(), page)) continue;
      if (!written_.contains(name)) stale_.own.push_back(name.string());
      for (const Path& image : images) {
        if (format.shows_image(page, image.filename())) shown.insert(image);
      }
    }
    for (const Path& image : shown) stale_.own.push_back(image.string());
  }

  /// A module is a pair of files. A user's copy of one has its mark too, but no driver names that.
  void look_at_dtd(const Path& parent) {
    const std::string& name = parent.string();
    const Path driver = parent / (name.substr(0, name.rfind('-')) + ".dtd");
    std::set<Path> marked = others_in(parent / "modules");
    std::erase_if(marked, [&](const Path& each) {
      return !schema_writers::has_generated_header(read(each));
    });
    if (marked.empty()) return;

    const std::string earlier = files_in(parent).contains(driver) ? read(driver) : "";
    for (const Path& file : marked) {
      const std::string& whole_name = file.string();
      if (dtd::has_name(earlier, "TEI." + file.filename())) {
        stale_.own.push_back(whole_name);
      } else if (marked.contains(file.with_extension(".dtd")) &&
                 marked.contains(file.with_extension(".ent"))) {
        stale_.doubtful.push_back(whole_name);
      }
    }
  }

  const Host& host_;
  Path folder_;
  std::set<Path> written_;
  StaleFiles stale_;
};

}  // namespace

StaleFiles find_stale_files(const Host& host, const Path& folder,
                            const std::vector<OutputFile>& files) {
  return StaleFileFinder(host, folder, files).find();
}

}  // namespace oddsmith::cli
