#include "platform/wasm/js_host.hpp"

#include <emscripten/bind.h>
#include <fmt/core.h>

#include <algorithm>

#include "core/base/path.hpp"

namespace oddsmith::platform {
namespace {

using emscripten::val;

/// An exception of JavaScript would skip the handlers of C++, so a method returns its failure.
bool is_failure(const val& outcome) {
  return !outcome.isUndefined() && outcome["cause"].isString();
}

std::string cause_of(const val& failure) { return failure["cause"].as<std::string>(); }

/// Fails as "cannot read 'PATH': CAUSE" and the like. The failure may name another path.
[[noreturn]] void cannot(std::string_view verb, const std::string& path, const val& failure,
                         Code code, Blame blame) {
  const std::string name = failure["path"].isString() ? failure["path"].as<std::string>() : path;
  throw DiagnosticError(code, fmt::format("cannot {} '{}': {}", verb, name, cause_of(failure)), {},
                        blame);
}

/// It holds a file of JavaScript, which has the methods `read` and `close`.
class JsStream : public InputStream {
 public:
  JsStream(std::string name, val file) : name_(std::move(name)), file_(std::move(file)) {}
  JsStream(const JsStream&) = delete;
  JsStream& operator=(const JsStream&) = delete;
  ~JsStream() override { file_.call<void>("close"); }

  std::size_t read(std::span<char> buffer) override {
    const val view(emscripten::typed_memory_view(buffer.size(),
                                                 reinterpret_cast<unsigned char*>(buffer.data())));
    const val count = file_.call<val>("read", view);
    if (!count.isNumber()) cannot("read", name_, count, Code::unreadable_file, Blame::input);
    return count.as<std::size_t>();
  }

 private:
  std::string name_;
  val file_;
};

val name_of(StandardStream stream) {
  return val(stream == StandardStream::output ? "output" : "error");
}

}  // namespace

val to_js_bytes(std::string_view bytes) {
  const auto* start = reinterpret_cast<const unsigned char*>(bytes.data());
  return val(emscripten::typed_memory_view(bytes.size(), start)).call<val>("slice");
}

FileStatus JsHost::status(const std::string& path) const {
  const val found = object_.call<val>("status", path);
  const auto kind = found["kind"].as<std::string>();
  FileStatus result{.is_link = found["isLink"].isTrue()};
  if (kind == "absent") return result;
  result.kind = kind == "regular"  ? FileStatus::Kind::regular
                : kind == "folder" ? FileStatus::Kind::folder
                                   : FileStatus::Kind::other;
  result.size = static_cast<std::uint64_t>(found["size"].as<double>());
  result.identity = {found["device"].as<std::uint64_t>(), found["number"].as<std::uint64_t>()};
  result.version = found["version"].as<std::int64_t>();
  return result;
}

std::string JsHost::read(const std::string& path) const {
  const std::unique_ptr<InputStream> stream = open(path);
  return read_all(*stream, path, status(path).size);
}

std::unique_ptr<InputStream> JsHost::open(const std::string& path) const {
  val file = object_.call<val>("open", path);
  if (!is_failure(file)) return std::make_unique<JsStream>(path, std::move(file));
  if (file["isMissing"].isTrue()) throw missing_file_error(path, *this);
  cannot("read", path, file, Code::unreadable_file, Blame::input);
}

std::vector<FolderEntry> JsHost::list(const std::string& folder) const {
  const val listed = object_.call<val>("list", folder);
  if (is_failure(listed)) cannot("read", folder, listed, Code::unreadable_file, Blame::environment);
  auto names = emscripten::vecFromJSArray<std::string>(listed);
  std::sort(names.begin(), names.end());
  std::vector<FolderEntry> entries;
  entries.reserve(names.size());
  for (const std::string& name : names)
    entries.push_back({name, status((Path(folder) / name).string())});
  return entries;
}

std::string JsHost::real_path(const std::string& path) const {
  return object_.call<std::string>("realPath", path);
}

std::string JsHost::current_folder() const { return object_.call<std::string>("currentFolder"); }

void JsHost::write(const std::string& folder, const std::vector<OutputFile>& files,
                   Durability durability) {
  val all = val::array();
  for (const OutputFile& file : files) {
    val each = val::object();
    each.set("path", (Path(folder) / file.name).string());
    each.set("bytes", to_js_bytes(file.bytes));
    all.call<void>("push", each);
  }
  const val outcome = object_.call<val>("write", all, durability == Durability::fsync);
  if (is_failure(outcome))
    cannot("write", folder, outcome, Code::unwritable_file, Blame::environment);
}

void JsHost::remove(const std::string& path) {
  const val outcome = object_.call<val>("remove", path);
  if (is_failure(outcome))
    cannot("remove", path, outcome, Code::unwritable_file, Blame::environment);
}

std::string JsHost::fetch(const std::string& url, const FetchProgress& progress) {
  if (progress) progress(0, 0);
  const val body = object_.call<val>("fetch", url);
  if (!is_failure(body)) return body.as<std::string>();
  if (body["isTransient"].isTrue())
    throw TransientError(Code::download, cause_of(body), {}, Blame::environment);
  throw DiagnosticError(Code::download, cause_of(body), {}, Blame::environment);
}

std::string JsHost::environment_variable(const std::string& name) const {
  return object_.call<std::string>("environmentVariable", name);
}

std::string JsHost::cache_folder() const { return object_.call<std::string>("cacheFolder"); }

unsigned JsHost::thread_count() const { return 1; }

void JsHost::sleep(std::chrono::milliseconds time) {
  object_.call<void>("sleep", static_cast<double>(time.count()));
}

std::string JsHost::read_standard_input() {
  JsStream stream("-", object_.call<val>("standardInput"));
  return read_all(stream, "-");
}

bool JsHost::print(StandardStream stream, std::string_view text) {
  return object_.call<bool>("print", name_of(stream), to_js_bytes(text));
}

bool JsHost::is_terminal(StandardStream stream) const {
  return object_.call<bool>("isTerminal", name_of(stream));
}

}  // namespace oddsmith::platform
