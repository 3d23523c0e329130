#include "app/workspace/include_graph.hpp"

#include <fmt/core.h>

#include "analysis/ide/pointer_resolver.hpp"
#include "core/base/path.hpp"
#include "core/base/tags.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::workspace {
namespace {

/// Someone may open their home folder, which must not be read as a whole.
constexpr std::size_t most_entries = 100'000;
constexpr std::uint64_t most_bytes = std::uint64_t{512} << 20U;
constexpr std::size_t deepest_nesting = 40;

bool has_word(std::string_view text, std::string_view word) {
  return std::search(text.begin(), text.end(),
                     std::boyer_moore_horspool_searcher(word.begin(), word.end())) != text.end();
}

/// Takes what follows "<!ENTITY", and returns the name and the system identifier of a parsed
/// external entity. Both are empty for any other.
std::pair<std::string_view, std::string_view> read_external_entity(std::string_view declaration) {
  declaration = trim(declaration.substr(0, tag_end(declaration, 0)));
  const StringViews words = split_whitespace(declaration);
  if (words.size() < 3 || !is_one_of("SYSTEM PUBLIC", words[1]) ||
      (declaration.back() != '"' && declaration.back() != '\''))
    return {};
  const char quote = declaration.back();
  declaration.remove_suffix(1);
  return {words[0], declaration.substr(declaration.rfind(quote) + 1)};
}

void add_entities(const ide::Document& document, ide::Range doctype, ide::DocumentStore& store,
                  std::vector<Include>& includes) {
  constexpr std::string_view keyword = "<!ENTITY";
  const std::string_view subset = doctype.in(document.text());
  for (auto at = subset.find(keyword); at != std::string_view::npos;
       at = subset.find(keyword, at + 1)) {
    const auto [name, address] = read_external_entity(subset.substr(at + keyword.size()));
    if (name.empty()) continue;
    const std::size_t use = document.text().find(fmt::format("&{};", name), doctype.end);
    std::string path = store.find_file(resolve_uri(document.path(), address));
    if (use != std::string_view::npos && !path.empty())
      includes.push_back({Include::Kind::entity, std::move(path), use});
  }
}

}  // namespace

std::vector<Include> includes_in(const ide::Document& document, ide::DocumentStore& store) {
  const ide::SyntaxTree& tree = document.tree();
  std::vector<Include> includes;
  for (const ide::Markup& each : tree.markup()) {
    if (each.kind == ide::Markup::Kind::doctype)
      add_entities(document, each.range, store, includes);
  }
  for (const ide::ElementSyntax& each : tree.elements()) {
    if (tree.local_name(each) != "include" || tree.name_of(each).ns != ns::xinclude) continue;
    const std::string href = tree.value_of(each, "href");
    if (href.empty() || tree.value_of(each, "parse") == "text") continue;
    std::string path = store.find_file(resolve_uri(ide::base_of(document, each), href));
    const auto kind = tree.find_attribute(each, "xpointer") ? Include::Kind::part_of_file
                                                            : Include::Kind::whole_file;
    if (!path.empty()) includes.push_back({kind, std::move(path), each.start});
  }
  return includes;
}

void IncludeGraph::list_folder(const std::string& folder,
                               std::map<std::string, FileStatus>& found) {
  for (const auto& [name, status] : list_if_readable(files_, folder)) {
    if (name.starts_with('.') || name == "node_modules") continue;
    const bool is_document = status.is_regular() &&
                             is_one_of(".xml .tei .mei .odd", ascii_lower(Path(name).extension()));
    if (entries_left_ == 0 || (is_document && status.size > bytes_left_)) {
      is_complete_ = false;
      continue;
    }
    --entries_left_;
    const std::string path = (Path(folder) / name).string();
    if (status.is_folder() && !status.is_link && folders_.includes_subfolders)
      list_folder(path, found);
    if (is_document && found.emplace(path, status).second) bytes_left_ -= status.size;
  }
}

bool IncludeGraph::scan(const std::string& path, const FileStatus& status) {
  const auto [entry, is_new] = scanned_.try_emplace(path);
  if (!is_new && entry->second.status == status) return false;
  File file{status};
  const auto text = store_.read(path);
  file.may_include =
      text && (has_word(text->text(), ns::xinclude) || has_word(text->text(), "<!ENTITY"));
  if (file.may_include) {
    for (Include& each : includes_in(ide::Document(text), store_))
      file.parts.emplace_back(each.kind, std::move(each.path));
  }
  const bool has_changed = entry->second.parts != file.parts;
  entry->second = std::move(file);
  return has_changed;
}

bool IncludeGraph::refresh() {
  entries_left_ = most_entries;
  bytes_left_ = most_bytes;
  is_complete_ = true;
  std::map<std::string, FileStatus> found;
  for (const std::string& folder : folders_.paths) list_folder(folder, found);
  for (const auto& [path, file] : scanned_) {
    if (found.contains(path)) continue;
    if (const FileStatus status = files_.status(path); status.is_regular()) found[path] = status;
  }
  bool has_changed =
      std::erase_if(scanned_, [&](auto& each) { return !found.contains(each.first); }) > 0;
  // An include may now find a file that was not there.
  if (found.size() > scanned_.size())
    std::erase_if(scanned_, [](auto& each) { return each.second.may_include; });
  for (const auto& [path, status] : found) has_changed = scan(path, status) || has_changed;
  if (has_changed) link();
  return has_changed;
}

bool IncludeGraph::update(const std::string& path) {
  const bool has_changed = scan(path, files_.status(path));
  if (has_changed) link();
  return has_changed;
}

void IncludeGraph::link() {
  includers_.clear();
  for (const auto& [path, file] : scanned_) {
    for (const auto& [kind, part] : file.parts) {
      if (kind != Include::Kind::part_of_file && !contains(ancestry_of(path), part))
        includers_.try_emplace(part, Includer{path, kind});
    }
  }
}

ide::DocumentStore::Listing IncludeGraph::documents() const {
  ide::DocumentStore::Listing listing{{}, is_complete_};
  for (const auto& [path, file] : scanned_) listing.paths.push_back(path);
  for (const auto& [path, includer] : includers_) {
    if (!scanned_.contains(path)) listing.paths.push_back(path);
  }
  return listing;
}

std::vector<std::string> IncludeGraph::includers() const {
  std::vector<std::string> paths;
  for (const auto& [path, file] : scanned_) {
    if (!file.parts.empty()) paths.push_back(path);
  }
  return paths;
}

const IncludeGraph::Includer* IncludeGraph::includer_of(const std::string& path) const {
  const auto found = includers_.find(path);
  return found == includers_.end() ? nullptr : &found->second;
}

std::vector<std::string> IncludeGraph::ancestry_of(const std::string& path) const {
  std::vector<std::string> paths{path};
  while (paths.size() < deepest_nesting && includer_of(paths.back()) != nullptr)
    paths.push_back(includer_of(paths.back())->path);
  return paths;
}

std::vector<std::string> IncludeGraph::family_of(const std::string& path) const {
  std::vector<std::string> family{ancestry_of(path).back()};
  std::set<std::string> seen{family.front()};
  for (std::size_t next = 0; next < family.size(); ++next) {
    const auto file = scanned_.find(family[next]);
    if (file == scanned_.end()) continue;
    for (const auto& [kind, part] : file->second.parts) {
      if (seen.insert(part).second) family.push_back(part);
    }
  }
  return family;
}

std::uint64_t IncludeGraph::size_of_family(const std::string& path) const {
  std::uint64_t size = 0;
  for (const std::string& each : family_of(path)) {
    if (const auto file = scanned_.find(each); file != scanned_.end())
      size += file->second.status.size;
  }
  return size;
}

}  // namespace oddsmith::workspace
