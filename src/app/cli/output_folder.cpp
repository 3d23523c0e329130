#include "app/cli/output_folder.hpp"

#include <fmt/core.h>

#include <set>

#include "app/cli/marks.hpp"
#include "core/base/path.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/backups.hpp"
#include "core/host/path_set.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/prolog.hpp"
#include "legacy/classic/tangle.hpp"
#include "legacy/classic/to_p5.hpp"
#include "output/manual_writers/tei.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "output/schema_writers/odd.hpp"

namespace oddsmith::cli {
namespace {

bool is_among(const std::vector<std::string>& inputs, const Path& path, const Host& host) {
  if (!host.exists(path.string())) return false;
  return std::any_of(inputs.begin(), inputs.end(), [&](const std::string& input) {
    return is_same_file(host, path.string(), input);
  });
}

/// A classic Odd names the folders of its DTD, and one of them may be a link.
void require_inside(const Path& folder, const OutputFile& file, const Host& host) {
  PathSet inside(host);
  inside.add((folder / ".").string());
  if (inside.contains((folder / file.name).string())) return;
  throw DiagnosticError(Code::usage,
                        fmt::format("a link would lead '{}' out of the output folder", file.name),
                        "choose another folder with -o", Blame::environment);
}

/// An ODD is usually named after its schema, and so is the output, which then steps aside.
void step_aside(OutputFile& file) {
  const std::size_t dot = file.name.rfind('.');
  if (classic::is_converted_odd(file.bytes)) file.name.insert(dot, ".p5");
  if (schema_writers::is_compiled_odd(file.bytes)) file.name.insert(dot, ".compiled");
  if (manual_writers::is_tei_manual(file.bytes)) file.name.insert(dot, ".manual");
}

/// Such a file is not written again if it stays the same. Any other gets a new date, since a
/// makefile may go by that.
bool is_inner_page(const Path& name) {
  return !name.parent().empty() && is_one_of(".html .md", name.extension()) &&
         !name.filename().starts_with("index.");
}

bool is_schematron(std::string_view bytes) {
  const auto root = xml::read_prolog(bytes).root;
  return root && root->ns == ns::schematron;
}

/// A stale file that cannot be removed must not fail a run whose outputs are all written.
void remove_if_possible(const std::string& path, Host& host) try {
  host.remove(path);
} catch (const DiagnosticError&) {
}

}  // namespace

OutputFolder::OutputFolder(Path folder, const Context& context)
    : folder_(std::move(folder)),
      host_(context.host),
      confined_(context.host, context.sources.roots) {}

std::string OutputFolder::path_of(const std::string& name) const {
  return (folder_ / name).normalized().string();
}

/// A stranger's link must not decide what is overwritten, or copied into the folder.
void OutputFolder::require_inside_root(const std::string& name) const {
  if (!confined_.leads_out((folder_ / name).string())) return;
  throw DiagnosticError(Code::outside_root,
                        fmt::format("a link would lead '{}' out of the root", path_of(name)),
                        "remove the link, or choose another place with -o");
}

std::optional<std::string> OutputFolder::earlier(const std::string& name) const {
  require_inside_root(name);
  const std::string path = (folder_ / name).string();
  const FileStatus status = host_.status(path);
  if (status.alias != FileStatus::Alias::none || !status.is_regular()) return std::nullopt;
  return host_.read(path);
}

std::vector<std::string> OutputFolder::own_among(const std::vector<OutputFile>& files) const {
  std::vector<std::string> own;
  for (const OutputFile& file : files) {
    const auto bytes = earlier(file.name);
    if (bytes && is_own_output(Path(file.name).filename(), *bytes)) own.push_back(file.name);
  }
  return own;
}

/// Whether a file is an input, or of a kind that people keep by hand beside the ODD and under its
/// name. Such a file stays where it is.
bool OutputFolder::is_protected(const OutputFile& file,
                                const std::vector<std::string>& inputs) const {
  if (is_among(inputs, folder_ / file.name, host_)) return true;
  const std::string extension = Path(file.name).extension();
  const bool is_dtd =
      classic::is_tangled(file.bytes) || (extension == ".dtd" && !contains(file.name, '/'));
  if (!is_dtd && !is_one_of(".sch .odd .xml", extension)) return false;
  const auto bytes = earlier(file.name);
  if (!bytes) return false;
  if (is_dtd)
    return !schema_writers::has_generated_header(*bytes) && !classic::is_tangled(*bytes) &&
           !is_stylesheets_output(*bytes);
  if (extension == ".sch")
    return is_schematron(*bytes) && !schema_writers::has_generated_header(*bytes) &&
           !is_stylesheets_output(*bytes);
  if (extension == ".odd")
    return !schema_writers::is_compiled_odd(*bytes) && !classic::is_converted_odd(*bytes);
  return !manual_writers::is_tei_manual(*bytes);
}

/// Where the case of a name does not count, a stale "A.html" has become the new "a.html". It may
/// still have its old name, which a web server would not take for the new one.
void OutputFolder::remove_stale(const std::string& name,
                                const std::vector<OutputFile>& files) const {
  const auto namesake = std::find_if(files.begin(), files.end(), [&](const OutputFile& file) {
    return iequals(file.name, name) &&
           is_same_file(host_, (folder_ / file.name).string(), (folder_ / name).string());
  });
  remove_if_possible((folder_ / name).string(), host_);
  if (namesake != files.end()) host_.write(folder_.string(), {*namesake}, Durability::none);
}

std::vector<std::string> OutputFolder::write_build(BuildResult& result) const {
  for (OutputFile& file : result.files) {
    if (classic::is_tangled(file.bytes)) require_inside(folder_, file, host_);
    if (!is_protected(file, result.inputs)) continue;
    step_aside(file);
    if (!is_protected(file, result.inputs)) continue;
    throw DiagnosticError(
        Code::usage,
        fmt::format("the output would overwrite '{}', which is an input or written by hand",
                    file.name),
        "choose another folder with -o, or another name with --name", Blame::environment);
  }
  const StaleFiles stale = find_stale_files(host_, folder_, result.files);
  const bool removes_files = !stale.own.empty() || !stale.doubtful.empty();
  std::vector<OutputFile> due;
  std::vector<std::string> own;
  for (auto& [name, bytes] : result.files) {
    const auto old = earlier(name);
    // Where the case of a name does not count, a stale page may be this very file.
    if (is_inner_page(name) && old == bytes && !removes_files) continue;
    if (old && is_own_output(Path(name).filename(), *old)) own.push_back(name);
    due.push_back({name, std::move(bytes)});
  }
  return write(due, {}, own, stale);
}

std::vector<std::string> OutputFolder::write(const std::vector<OutputFile>& files,
                                             const std::vector<std::string>& inputs,
                                             const std::vector<std::string>& own,
                                             const StaleFiles& stale) const {
  const std::set<std::string_view> own_names(own.begin(), own.end());
  std::vector<OutputFile> replaced;
  for (const auto& [name, bytes] : files) {
    if (is_among(inputs, folder_ / name, host_))
      throw DiagnosticError(
          Code::usage,
          fmt::format("the output would overwrite '{}', which is an input", path_of(name)),
          "choose another place with -o", Blame::environment);
    if (own_names.contains(name)) continue;
    if (auto old = earlier(name); old && *old != bytes) replaced.push_back({name, std::move(*old)});
  }
  for (const std::string& name : stale.own) require_inside_root(name);
  for (const std::string& name : stale.doubtful) {
    if (auto old = earlier(name)) replaced.push_back({name, std::move(*old)});
  }

  if (!replaced.empty()) require_inside_root(std::string(backup_folder));
  const std::vector<OutputFile> copies = name_backups(host_, folder_.string(), std::move(replaced));
  host_.write(folder_.string(), copies, Durability::fsync);
  host_.write(folder_.string(), files, Durability::none);
  for (const auto* names : {&stale.own, &stale.doubtful}) {
    for (const std::string& name : *names) remove_stale(name, files);
  }
  std::vector<std::string> kept;
  kept.reserve(copies.size());
  for (const OutputFile& copy : copies) kept.push_back(path_of(copy.name));
  return kept;
}

void write_result(std::string bytes, const std::string& output,
                  const std::vector<std::string>& inputs, const Context& context) {
  const Console& console = context.console;
  if (output.empty() || output == "-" ||
      context.host.status(output).alias == FileStatus::Alias::standard_output) {
    console.write(bytes);
    return;
  }
  const Path path(output);
  const std::vector<OutputFile> files{{path.filename(), std::move(bytes)}};
  const OutputFolder destination(path.parent().empty() ? "." : path.parent(), context);
  report_backups(destination.write(files, inputs, destination.own_among(files)), console);
  console.print("wrote " + sanitize_for_terminal(output));
}

void report_backups(const std::vector<std::string>& paths, const Console& console) {
  for (const std::string& path : paths) {
    const std::string message = "kept the earlier version as " + sanitize_for_terminal(path);
    console.print(message);
    console.emit_note(Code::kept, message, {path});
  }
}

}  // namespace oddsmith::cli
