#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/error.hpp"
#include "core/host/input_stream.hpp"
#include "oddsmith/output_file.hpp"

/// This header has the one interface between the commands and the world outside the program.
/// platform/system_host.hpp has the real Host, and memory_host.hpp one that touches nothing.
namespace oddsmith {

/// What there is at a path, once symbolic links are followed.
struct FileStatus {
  /// A device, a pipe and a socket are each `other`.
  enum class Kind { absent, regular, folder, other };
  /// A path such as /dev/stdout stands for a stream that the program was started with.
  enum class Alias { none, standard_output, other_stream };

  Kind kind = Kind::absent;
  Alias alias = Alias::none;
  bool is_link = false;  ///< The path itself is a link, which may lead nowhere.
  std::uint64_t size = 0;
  /// Two paths have the same identity just if they lead to the same file.
  std::pair<std::uint64_t, std::uint64_t> identity;
  /// This changes whenever the file does.
  std::int64_t version = 0;

  bool exists() const { return kind != Kind::absent; }
  bool is_regular() const { return kind == Kind::regular; }
  bool is_folder() const { return kind == Kind::folder; }
  friend bool operator==(const FileStatus&, const FileStatus&) = default;
};

struct FolderEntry {
  std::string name;
  FileStatus status;
};

/// Whether a file must outlast a power cut. Waiting for the disk takes longer than a build.
enum class Durability { none, fsync };

enum class StandardStream { output, error };

/// It is called with the bytes received so far and the total, which is 0 when it is not known.
using FetchProgress = std::function<void(std::uint64_t received, std::uint64_t total)>;

/// The connection was cut, or the server is in trouble, so another attempt may succeed.
class TransientError : public DiagnosticError {
 public:
  using DiagnosticError::DiagnosticError;
};

/// Several threads may use one Host at once. A method that cannot do its work throws
/// DiagnosticError with the cause.
class Host {
 public:
  virtual ~Host() = default;

  /// This never throws. What cannot be looked at is absent.
  virtual FileStatus status(const std::string& path) const = 0;
  virtual std::string read(const std::string& path) const = 0;
  /// Opens a file that may be too large to keep in memory.
  virtual std::unique_ptr<InputStream> open(const std::string& path) const = 0;
  /// Returns the entries in the order of their names.
  virtual std::vector<FolderEntry> list(const std::string& folder) const = 0;
  /// Returns the absolute path with every link followed, as far as the file exists. It has no
  /// closing slash, and it is empty if it cannot be told.
  virtual std::string real_path(const std::string& path) const = 0;
  virtual std::string current_folder() const = 0;

  /// Writes files under a folder, and makes folders as needed. It writes all of them or none.
  virtual void write(const std::string& folder, const std::vector<OutputFile>& files,
                     Durability durability) = 0;
  virtual void remove(const std::string& path) = 0;

  /// Returns the whole body of an HTTP or HTTPS resource. It may throw TransientError.
  virtual std::string fetch(const std::string& url, const FetchProgress& progress) = 0;

  /// The value is empty if the variable is not set.
  virtual std::string environment_variable(const std::string& name) const = 0;
  /// Returns the folder in which this user's programs keep their caches, or "" if there is none.
  virtual std::string cache_folder() const = 0;
  /// Returns how many threads can run at once.
  virtual unsigned thread_count() const = 0;
  virtual void sleep(std::chrono::milliseconds time) = 0;

  virtual std::string read_standard_input() = 0;
  /// Returns false if this or any earlier text could not be written to the stream.
  virtual bool print(StandardStream stream, std::string_view text) = 0;
  virtual bool is_terminal(StandardStream stream) const = 0;

  bool exists(const std::string& path) const { return status(path).exists(); }
};

bool is_same_file(const Host& host, const std::string& a, const std::string& b);

/// Returns the absolute path with "." and ".." worked out. It follows no links.
std::string absolute_path(const std::string& current_folder, const std::string& path);

/// Returns no entries where the folder cannot be read.
std::vector<FolderEntry> list_if_readable(const Host& host, const std::string& folder);

/// Returns the first of the ways to read a path under which there is a file.
std::optional<std::string> find_existing_variant(const std::string& path, const Host& host);

/// Returns the error for a file that is not there, which suggests one with a similar name.
DiagnosticError missing_file_error(const std::string& path, const Host& host);

}  // namespace oddsmith
