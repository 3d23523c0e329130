#pragma once

#include <span>

#include "app/commands/lazy_manual.hpp"
#include "oddsmith/output_file.hpp"

/// This header has the table of output formats, each with the function that writes it.
namespace oddsmith::commands {

struct WriterContext {
  const CompiledOdd& schema;
  LazyManual& manual;
  const std::string& stem;
  Diagnostics& diagnostics;
  std::vector<std::string> schema_files;  ///< write_all() fills these in, for a site to link to.
};

struct Format {
  enum class Requires { schema, schema_and_prose, manual };

  std::string_view name;
  Requires requirement;
  std::vector<OutputFile> (*write)(
      const WriterContext& context);  ///< It is null if only a classic Odd has this format.
};

StringViews format_names();

using Formats = std::vector<const Format*>;

/// Returns each named format once. "all" names every format that this kind of ODD has. Throws
/// DiagnosticError for any other name.
Formats find_formats(const std::vector<std::string>& names, bool is_classic);

bool all_require(const Formats& formats, Format::Requires what);

/// Returns each file once, though two formats can need the same images. The formats are written
/// side by side if there are several threads, and what goes wrong in each is reported.
std::vector<OutputFile> write_all(const Formats& formats, WriterContext context, unsigned threads);

/// Throws DiagnosticError if --name gives more than the name of a file.
void check_stem(const std::string& stem);
bool is_stem(std::string_view stem);

}  // namespace oddsmith::commands
