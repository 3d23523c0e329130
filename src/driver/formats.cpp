#include "driver/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "base/spelling.hpp"
#include "base/unique_names.hpp"
#include "render/docx.hpp"
#include "render/html.hpp"
#include "render/latex.hpp"
#include "render/tei.hpp"
#include "write/dtd.hpp"
#include "write/modular_dtd.hpp"
#include "write/odd.hpp"
#include "write/rnc.hpp"
#include "write/rng.hpp"
#include "write/sch.hpp"
#include "write/xsd.hpp"

namespace oddsmith::driver {
namespace {

std::vector<OutputFile> one_file(const Job& job, std::string_view extension, std::string bytes) {
  std::vector<OutputFile> files;
  files.push_back({job.stem + std::string(extension), std::move(bytes)});
  return files;
}

/// Its name must be safe in a TeX command.
std::string image_folder(const Job& job) { return portable_name(job.stem + "-images"); }

std::vector<OutputFile> with_images(const Job& job, std::string_view extension, std::string bytes) {
  std::vector<OutputFile> files = one_file(job, extension, std::move(bytes));
  for (const manual::Image* image : job.manual.get().images)
    files.push_back(
        {fmt::format("{}/{}", image_folder(job), image->file_name), std::string(image->bytes)});
  return files;
}

using Shows = Format::Shows;

constexpr std::array<Format, 14> all_formats{{
    {"rng", Shows::schema,
     [](const Job& job) { return one_file(job, ".rng", write::rng(job.schema)); }},
    {"rnc", Shows::schema,
     [](const Job& job) { return one_file(job, ".rnc", write::rnc(job.schema)); }},
    {"sch", Shows::schema,
     [](const Job& job) { return one_file(job, ".sch", write::sch(job.schema)); }},
    {"xsd", Shows::schema,
     [](const Job& job) { return write::xsd(job.schema, job.stem, job.diagnostics); }},
    {"dtd", Shows::schema,
     [](const Job& job) { return one_file(job, ".dtd", write::dtd(job.schema, job.diagnostics)); }},
    {"modular-dtd", Shows::schema,
     [](const Job& job) { return write::modular_dtd(job.schema, job.stem, job.diagnostics); }},
    {"odd", Shows::schema_and_prose,
     [](const Job& job) { return one_file(job, ".odd", write::odd(job.schema)); }},
    {"html", Shows::manual,
     [](const Job& job) { return one_file(job, ".html", render::html(job.manual.get())); }},
    {"site", Shows::manual,
     [](const Job& job) { return render::site(job.manual.get(), job.stem + "-site"); }},
    {"tei", Shows::manual,
     [](const Job& job) {
       return with_images(job, ".xml", render::tei(job.manual.get(), image_folder(job)));
     }},
    {"docx", Shows::manual,
     [](const Job& job) { return one_file(job, ".docx", render::docx(job.manual.get())); }},
    {"latex", Shows::manual,
     [](const Job& job) {
       return with_images(job, ".tex",
                          render::latex(job.manual.get(), image_folder(job), job.diagnostics));
     }},
    {"p2x", Shows::manual, nullptr},
    {"ref", Shows::manual, nullptr},
}};

}  // namespace

const manual::Manual& LazyManual::get() {
  if (!manual_) manual_ = manual::weave(schema_, store_, loader_, diagnostics_);
  return *manual_;
}

Words format_names() {
  Words names;
  for (const auto& format : all_formats) names.push_back(format.name);
  names.emplace_back("all");
  return names;
}

Formats find_formats(const std::vector<std::string>& names, bool is_classic) {
  const Words known = format_names();
  if (names.empty()) throw Failure("usage", "no output format is named", "", Blame::environment);
  for (const auto& name : names) {
    if (contains(known, name)) continue;
    throw Failure("usage", fmt::format("'{}' is not an output format", name),
                  did_you_mean(name, known, "the formats are " + join(known, ", ")),
                  Blame::environment);
  }
  Formats found;
  for (const auto& format : all_formats) {
    const bool applies = is_classic || format.write != nullptr;
    if (!applies && contains(names, format.name))
      throw Failure("usage", fmt::format("only a classic Odd has the format '{}'", format.name),
                    "the manual of a P5 ODD in TEI is --to tei", Blame::environment);
    if (applies && (contains(names, format.name) || contains(names, "all")))
      found.push_back(&format);
  }
  return found;
}

bool all_show(const Formats& formats, Shows what) {
  return std::all_of(formats.begin(), formats.end(),
                     [&](auto* each) { return each->shows == what; });
}

std::vector<OutputFile> write_all(const Formats& formats, const Job& job) {
  std::vector<OutputFile> files;
  std::set<std::string> names;
  for (const Format* format : formats) {
    for (auto& file : format->write(job)) {
      if (names.insert(file.name).second) files.push_back(std::move(file));
    }
  }
  return files;
}

bool is_stem(std::string_view stem) {
  return stem.find_first_of("/\\") == std::string_view::npos && stem != "." && stem != "..";
}

void check_stem(const std::string& stem) {
  if (is_stem(stem)) return;
  throw Failure("usage", fmt::format("'{}' cannot be the name of a file", stem),
                "give the folder with -o", Blame::environment);
}

}  // namespace oddsmith::driver
