#pragma once

#include <span>

#include "base/diagnostics.hpp"
#include "manual/weave.hpp"
#include "oddsmith/output_file.hpp"

namespace oddsmith::driver {

/// The manual of a run, woven when a format first asks for it.
class LazyManual {
 public:
  LazyManual(const Schema& schema, xml::Store& store, xml::Loader& loader, Diagnostics& diagnostics)
      : schema_(schema), store_(store), loader_(loader), diagnostics_(diagnostics) {}

  const manual::Manual& get();

 private:
  const Schema& schema_;
  xml::Store& store_;
  xml::Loader& loader_;
  Diagnostics& diagnostics_;
  std::optional<manual::Manual> manual_;
};

struct Job {
  const Schema& schema;
  LazyManual& manual;
  const std::string& stem;
  Diagnostics& diagnostics;
};

struct Format {
  enum class Shows { schema, schema_and_prose, manual };

  std::string_view name;
  Shows shows;
  std::vector<OutputFile> (*write)(const Job& job);  ///< Null if only a classic Odd has it.
};

Words format_names();

using Formats = std::vector<const Format*>;

/// Each named format once; "all" names every one that the kind of ODD has. Throws Failure for any
/// other name.
Formats find_formats(const std::vector<std::string>& names, bool is_classic);

bool all_show(const Formats& formats, Format::Shows what);

/// Each file once, though two formats can need the same images.
std::vector<OutputFile> write_all(const Formats& formats, const Job& job);

/// Throws Failure if --name gives more than the name of a file.
void check_stem(const std::string& stem);
bool is_stem(std::string_view stem);

}  // namespace oddsmith::driver
