#include "app/commands/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "core/base/unique_names.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/host/parallel.hpp"
#include "output/manual_writers/docx.hpp"
#include "output/manual_writers/html.hpp"
#include "output/manual_writers/latex.hpp"
#include "output/manual_writers/markdown.hpp"
#include "output/manual_writers/tei.hpp"
#include "output/schema_writers/dtd.hpp"
#include "output/schema_writers/modular_dtd.hpp"
#include "output/schema_writers/odd.hpp"
#include "output/schema_writers/rnc.hpp"
#include "output/schema_writers/rng.hpp"
#include "output/schema_writers/sch.hpp"
#include "output/schema_writers/xsd.hpp"

namespace oddsmith::commands {
namespace {

std::vector<OutputFile> one_file(const WriterContext& context, std::string_view extension,
                                 std::string bytes) {
  std::vector<OutputFile> files;
  files.push_back({context.stem + std::string(extension), std::move(bytes)});
  return files;
}

/// Its name must be safe in a TeX command.
std::string image_folder(const WriterContext& context) {
  return sanitize_name(context.stem + "-images");
}

std::vector<OutputFile> with_images(const WriterContext& context, std::string_view extension,
                                    std::string bytes) {
  std::vector<OutputFile> files = one_file(context, extension, std::move(bytes));
  for (const manual::Image* image : context.manual.get().images)
    files.push_back(
        {fmt::format("{}/{}", image_folder(context), image->file_name), std::string(image->bytes)});
  return files;
}

using Requires = Format::Requires;

constexpr std::array<Format, 15> all_formats{{
    {"rng", Requires::schema,
     [](const WriterContext& context) {
       return one_file(context, ".rng", schema_writers::rng(context.schema));
     }},
    {"rnc", Requires::schema,
     [](const WriterContext& context) {
       return one_file(context, ".rnc", schema_writers::rnc(context.schema));
     }},
    {"sch", Requires::schema,
     [](const WriterContext& context) {
       return one_file(context, ".sch", schema_writers::sch(context.schema));
     }},
    {"xsd", Requires::schema,
     [](const WriterContext& context) {
       return schema_writers::xsd(context.schema, context.stem, context.diagnostics);
     }},
    {"dtd", Requires::schema,
     [](const WriterContext& context) {
       return one_file(context, ".dtd", schema_writers::dtd(context.schema, context.diagnostics));
     }},
    {"modular-dtd", Requires::schema,
     [](const WriterContext& context) {
       return schema_writers::modular_dtd(context.schema, context.stem, context.diagnostics);
     }},
    {"odd", Requires::schema_and_prose,
     [](const WriterContext& context) {
       return one_file(context, ".odd", schema_writers::odd(context.schema));
     }},
    {"html", Requires::manual,
     [](const WriterContext& context) {
       return one_file(context, ".html",
                       manual_writers::html(context.manual.get(), {context.manual.style_sheet()}));
     }},
    {"site", Requires::manual,
     [](const WriterContext& context) {
       return manual_writers::site(context.manual.get(), context.stem + "-site",
                                   {context.manual.style_sheet(), context.schema_files});
     }},
    {"markdown", Requires::manual,
     [](const WriterContext& context) {
       return manual_writers::markdown(context.manual.get(), context.stem + "-markdown");
     }},
    {"tei", Requires::manual,
     [](const WriterContext& context) {
       return with_images(context, ".xml",
                          manual_writers::tei(context.manual.get(), image_folder(context)));
     }},
    {"docx", Requires::manual,
     [](const WriterContext& context) {
       const auto reference = context.manual.word_reference();
       return one_file(context, ".docx",
                       manual_writers::docx(context.manual.get(), reference ? &*reference : nullptr,
                                            context.diagnostics));
     }},
    {"latex", Requires::manual,
     [](const WriterContext& context) {
       return with_images(
           context, ".tex",
           manual_writers::latex(context.manual.get(), image_folder(context),
                                 context.manual.latex_preamble(), context.diagnostics));
     }},
    {"p2x", Requires::manual, nullptr},
    {"ref", Requires::manual, nullptr},
}};

/// This is the writing of one format.
struct Task {
  const Format* format;
  Diagnostics diagnostics;
  std::vector<OutputFile> files;

  void run(const WriterContext& shared) try {
    files = format->write(
        {shared.schema, shared.manual, shared.stem, diagnostics, shared.schema_files});
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
  }
};

/// Word starts first. It takes a third of the time, so more than three threads would gain nothing.
/// The two largest outputs wait for it, and then use the memory that it has needed.
void run_side_by_side(std::vector<Task>& tasks, const WriterContext& context, unsigned threads) {
  const auto is_word = [](const Task& task) { return task.format->name == "docx"; };
  const bool has_word = std::any_of(tasks.begin(), tasks.end(), is_word);
  std::vector<Task*> first;
  std::vector<Task*> last;
  for (Task& task : tasks) {
    if (has_word && is_one_of("site tei", task.format->name)) {
      last.push_back(&task);
    } else {
      first.insert(is_word(task) ? first.begin() : first.end(), &task);
    }
  }
  for (const std::vector<Task*>* group : {&first, &last})
    parallel_for(group->size(), std::min(threads, 3U),
                 [&](std::size_t index) { (*group)[index]->run(context); });
}

}  // namespace

StringViews format_names() {
  StringViews names;
  for (const auto& format : all_formats) names.push_back(format.name);
  names.emplace_back("all");
  return names;
}

Formats find_formats(const std::vector<std::string>& names, bool is_classic) {
  const StringViews known = format_names();
  if (names.empty())
    throw DiagnosticError(Code::usage, "no output format is named", "", Blame::environment);
  for (const auto& name : names) {
    if (contains(known, name)) continue;
    throw DiagnosticError(Code::usage, fmt::format("'{}' is not an output format", name),
                          did_you_mean(name, known, "the formats are " + join(known, ", ")),
                          Blame::environment);
  }
  Formats found;
  for (const auto& format : all_formats) {
    const bool applies = is_classic || format.write != nullptr;
    if (!applies && contains(names, format.name))
      throw DiagnosticError(Code::usage,
                            fmt::format("only a classic Odd has the format '{}'", format.name),
                            "the manual of a P5 ODD in TEI is --to tei", Blame::environment);
    if (applies && (contains(names, format.name) || contains(names, "all")))
      found.push_back(&format);
  }
  return found;
}

bool all_require(const Formats& formats, Requires what) {
  return std::all_of(formats.begin(), formats.end(),
                     [&](auto* each) { return each->requirement == what; });
}

std::vector<OutputFile> write_all(const Formats& formats, WriterContext context, unsigned threads) {
  std::vector<Task> tasks;
  for (const Format* format : formats) {
    tasks.push_back({format, context.diagnostics.empty_copy()});
    if (is_one_of("rng rnc sch xsd dtd", format->name))
      context.schema_files.push_back(fmt::format("{}.{}", context.stem, format->name));
  }
  run_side_by_side(tasks, context, threads);

  std::vector<OutputFile> files;
  std::set<std::string> names;
  for (Task& task : tasks) {
    context.diagnostics.merge(task.diagnostics);
    for (OutputFile& file : task.files) {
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
  throw DiagnosticError(Code::usage, fmt::format("'{}' cannot be the name of a file", stem),
                        "give the folder with -o", Blame::environment);
}

}  // namespace oddsmith::commands
