#include "output/manual_writers/zip.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <cstdio>
#include <memory>

#include "core/diagnostics/error.hpp"

namespace oddsmith::manual_writers {
namespace {

constexpr zip_uint16_t first_of_january_1980 = 0x21;

void require(bool succeeded, std::string_view step) {
  if (succeeded) return;
  throw DiagnosticError(Code::unwritable_file,
                        fmt::format("cannot make a Word file: {} failed", step),
                        "there may not be enough memory", Blame::environment);
}

/// This is an archive in memory.
class Archive {
 public:
  Archive() {
    buffer_ = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    require(buffer_ != nullptr, "starting libzip");
  }
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive() {
    if (archive_ != nullptr) zip_discard(archive_);
    zip_source_free(buffer_);
  }

  std::string pack(const std::vector<OutputFile>& files) {
    archive_ = zip_open_from_source(buffer_, ZIP_TRUNCATE, nullptr);
    require(archive_ != nullptr, "opening the archive");
    zip_source_keep(buffer_);  // Closing the archive would free it otherwise.
    for (const auto& file : files) add(file);
    require(zip_close(archive_) == 0, "compressing");
    archive_ = nullptr;
    return read_back();
  }

 private:
  void add(const OutputFile& file) {
    zip_source_t* source = zip_source_buffer(archive_, file.bytes.data(), file.bytes.size(), 0);
    require(source != nullptr, "adding a part");
    // Told that a name is UTF-8, only some releases of libzip mark it so when it is plain ASCII.
    const zip_int64_t index = zip_file_add(archive_, file.name.c_str(), source, ZIP_FL_ENC_GUESS);
    if (index < 0) zip_source_free(source);
    require(index >= 0, "adding a part");
    constexpr zip_uint32_t quick = 3;
    const auto entry = static_cast<zip_uint64_t>(index);
    require(zip_file_set_dostime(archive_, entry, 0, first_of_january_1980, 0) == 0 &&
                zip_set_file_compression(archive_, entry, ZIP_CM_DEFLATE, quick) == 0,
            "describing a part");
  }

  std::string read_back() {
    require(zip_source_open(buffer_) == 0 && zip_source_seek(buffer_, 0, SEEK_END) == 0,
            "reading the archive");
    const zip_int64_t size = zip_source_tell(buffer_);
    require(size >= 0 && zip_source_seek(buffer_, 0, SEEK_SET) == 0, "reading the archive");
    std::string bytes(static_cast<std::size_t>(size), '\0');
    require(zip_source_read(buffer_, bytes.data(), bytes.size()) == size, "reading the archive");
    return bytes;
  }

  zip_source_t* buffer_ = nullptr;
  zip_t* archive_ = nullptr;
};

}  // namespace

std::string zip_archive(const std::vector<OutputFile>& files) { return Archive().pack(files); }

std::optional<std::string> read_entry(std::string_view archive, const std::string& name) {
  constexpr zip_uint64_t largest = 16U << 20U;
  zip_source_t* source = zip_source_buffer_create(archive.data(), archive.size(), 0, nullptr);
  require(source != nullptr, "starting libzip");
  const std::unique_ptr<zip_t, decltype(&zip_discard)> opened(
      zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
  if (!opened) {
    zip_source_free(source);
    return std::nullopt;
  }
  zip_stat_t status;
  if (zip_stat(opened.get(), name.c_str(), 0, &status) != 0 || status.size > largest)
    return std::nullopt;
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(
      zip_fopen_index(opened.get(), status.index, 0), zip_fclose);
  std::string bytes(static_cast<std::size_t>(status.size), '\0');
  if (!entry ||
      zip_fread(entry.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(bytes.size()))
    return std::nullopt;
  return bytes;
}

// The offsets are those of a local file header, in section 4.3.7 of PKWARE's APPNOTE.
std::vector<std::string> entry_names(std::string_view archive) {
  constexpr std::size_t header_size = 30;
  const auto number_at = [&](std::size_t offset, std::size_t bytes) {
    std::size_t number = 0;
    while (bytes-- > 0) number = number << 8U | static_cast<unsigned char>(archive[offset + bytes]);
    return number;
  };
  std::vector<std::string> names;
  while (archive.size() >= header_size && archive.starts_with("PK\3\4")) {
    if (number_at(10, 2) != 0 || number_at(12, 2) != first_of_january_1980) return {};
    const std::size_t data_size = number_at(18, 4);
    const std::size_t name_size = number_at(26, 2);
    const std::size_t extra_size = number_at(28, 2);
    names.emplace_back(archive.substr(header_size, name_size));
    archive.remove_prefix(
        std::min(header_size + name_size + extra_size + data_size, archive.size()));
  }
  return names;
}

}  // namespace oddsmith::manual_writers
