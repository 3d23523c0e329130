#include "app/workspace/open_files.hpp"

#include "core/base/path.hpp"
#include "core/base/uri.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::workspace {
namespace {

/// A schema is never read in pieces beyond this, so none is left half loaded.
constexpr std::size_t uninterrupted_bytes = std::size_t{256} * 1024;

/// The XML declaration lies within so many bytes.
constexpr std::size_t head_bytes = 1024;

class OpenFileStream : public InputStream {
 public:
  OpenFileStream(std::shared_ptr<const ide::TextDocument> document,
                 const std::function<bool()>& is_interrupted)
      : document_(std::move(document)), is_interrupted_(is_interrupted) {}

  std::size_t read(std::span<char> buffer) override {
    if (given_ > uninterrupted_bytes && is_interrupted_ && is_interrupted_()) throw Interrupted{};
    std::size_t count = 0;
    for (std::string_view* rest : {&head_left_, &tail_left_}) {
      const std::size_t copied = rest->copy(buffer.data() + count, buffer.size() - count);
      rest->remove_prefix(copied);
      count += copied;
    }
    given_ += count;
    return count;
  }

 private:
  std::shared_ptr<const ide::TextDocument> document_;
  const std::function<bool()>& is_interrupted_;
  std::string head_ = xml::as_utf8_file(document_->text().substr(0, head_bytes));
  std::string_view head_left_ = head_;
  std::string_view tail_left_ =
      document_->text().substr(std::min(head_bytes, document_->text().size()));
  std::size_t given_ = 0;
};

}  // namespace

std::string OpenFiles::canonical_path(const std::string& path) const {
  if (files_.contains(path)) return path;
  const Path absolute = absolute_path(current_folder(), path);
  const FileStatus status = inner().status(path);
  const bool keeps_name = status.is_link && !status.is_folder();
  const std::string real = real_path(keeps_name ? absolute.parent().string() : absolute.string());
  if (real.empty()) return absolute.string();
  return keeps_name ? (Path(real) / absolute.filename()).string() : real;
}

void OpenFiles::set_text(const std::string& path, std::string text) {
  files_[path] = {std::make_shared<ide::TextDocument>(path, std::move(text)), ++change_count_};
}

void OpenFiles::replace(const std::string& path, ide::Range range, std::string_view text) {
  File& file = files_.at(path);
  file.document->replace(range, text);
  file.version = ++change_count_;
}

std::shared_ptr<const ide::TextDocument> OpenFiles::find(const std::string& path) const {
  const auto found = files_.find(path);
  return found == files_.end() ? nullptr : found->second.document;
}

std::vector<std::string> OpenFiles::paths() const {
  std::vector<std::string> paths;
  paths.reserve(files_.size());
  for (const auto& [path, file] : files_) paths.push_back(path);
  return paths;
}

const OpenFiles::File* OpenFiles::find_spelt(const std::string& path) const {
  if (!scheme_of(path).empty()) return nullptr;
  const auto found = files_.find(canonical_path(path));
  return found == files_.end() ? nullptr : &found->second;
}

FileStatus OpenFiles::status(const std::string& path) const {
  FileStatus status = inner().status(path);
  const File* file = status.is_folder() ? nullptr : find_spelt(path);
  if (file == nullptr) return status;
  if (!status.exists())
    status.identity = {UINT64_MAX, std::hash<std::string>()(file->document->path())};
  status.kind = FileStatus::Kind::regular;
  status.size = file->document->text().size();
  status.version = file->version;
  return status;
}

std::string OpenFiles::read(const std::string& path) const {
  const File* file = find_spelt(path);
  if (file == nullptr) return inner().read(path);
  return xml::as_utf8_file(file->document->text());
}

std::unique_ptr<InputStream> OpenFiles::open(const std::string& path) const {
  const File* file = find_spelt(path);
  if (file == nullptr) return inner().open(path);
  return std::make_unique<OpenFileStream>(file->document, is_interrupted_);
}

std::vector<FolderEntry> OpenFiles::list(const std::string& folder) const {
  std::vector<FolderEntry> entries = inner().list(folder);
  const Path real = canonical_path(folder);
  for (const auto& [path, file] : files_) {
    if (Path(path).parent() != real) continue;
    FolderEntry entry{Path(path).filename(), status(path)};
    const auto place = std::partition_point(entries.begin(), entries.end(),
                                            [&](auto& each) { return each.name < entry.name; });
    if (place != entries.end() && place->name == entry.name) {
      *place = std::move(entry);
    } else {
      entries.insert(place, std::move(entry));
    }
  }
  return entries;
}

}  // namespace oddsmith::workspace
