#pragma once

#include <span>

#include "core/diagnostics/diagnostics.hpp"
#include "oddsmith/output_file.hpp"
#include "output/manual/weave.hpp"

/// This header has the table of output formats, each with the function that writes it.
namespace oddsmith::commands {

/// The manual of a run, woven when a format first asks for it.
class LazyManual {
 public:
  LazyManual(const CompiledOdd& schema, xml::Arena& arena, xml::ResourceLoader& loader,
             Diagnostics& diagnostics)
      : schema_(schema), arena_(arena), loader_(loader), diagnostics_(diagnostics) {}

  const manual::Manual& get();

 private:
  const CompiledOdd& schema_;
  xml::Arena& arena_;
  xml::ResourceLoader& loader_;
  Diagnostics& diagnostics_;
  std::optional<manual::Manual> manual_;
};

struct WriterContext {
  const CompiledOdd& schema;
  LazyManual& manual;
  const std::string& stem;
  Diagnostics& diagnostics;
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

/// Returns each file once, though two formats can need the same images.
std::vector<OutputFile> write_all(const Formats& formats, const WriterContext& context);

/// Throws DiagnosticError if --name gives more than the name of a file.
void check_stem(const std::string& stem);
bool is_stem(std::string_view stem);

}  // namespace oddsmith::commands
