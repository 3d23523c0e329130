#include "driver/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "base/spelling.hpp"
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

constexpr std::array<Format, 7> formats{{
    {"rng", false, [](const Job& job) { return one_file(job, ".rng", write::rng(job.schema)); }},
    {"rnc", false, [](const Job& job) { return one_file(job, ".rnc", write::rnc(job.schema)); }},
    {"sch", false, [](const Job& job) { return one_file(job, ".sch", write::sch(job.schema)); }},
    {"xsd", false,
     [](const Job& job) { return write::xsd(job.schema, job.stem, job.diagnostics); }},
    {"dtd", false,
     [](const Job& job) { return one_file(job, ".dtd", write::dtd(job.schema, job.diagnostics)); }},
    {"modular-dtd", false,
     [](const Job& job) { return write::modular_dtd(job.schema, job.stem, job.diagnostics); }},
    {"odd", true, [](const Job& job) { return one_file(job, ".odd", write::odd(job.schema)); }},
}};

}  // namespace

Words format_names() {
  Words names;
  for (const auto& format : formats) names.push_back(format.name);
  names.emplace_back("all");
  return names;
}

std::vector<const Format*> find_formats(const std::vector<std::string>& names) {
  const Words known = format_names();
  for (const auto& name : names) {
    if (contains(known, name)) continue;
    throw Failure("usage", fmt::format("'{}' is not an output format", name),
                  did_you_mean(name, known, "the formats are " + join(known, ", ")),
                  Blame::environment);
  }
  std::vector<const Format*> found;
  for (const auto& format : formats) {
    if (contains(names, format.name) || contains(names, "all")) found.push_back(&format);
  }
  return found;
}

}  // namespace oddsmith::driver
