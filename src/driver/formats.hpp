#pragma once

#include <span>

#include "base/diagnostics.hpp"
#include "model/schema.hpp"
#include "oddsmith/output_file.hpp"

namespace oddsmith::driver {

struct Job {
  const Schema& schema;
  const std::string& stem;
  Diagnostics& diagnostics;
};

struct Format {
  std::string_view name;
  bool needs_prose;
  std::vector<OutputFile> (*write)(const Job& job);
};

Words format_names();

/// Each named format once; "all" names every one. Throws Failure for an unknown name.
std::vector<const Format*> find_formats(const std::vector<std::string>& names);

}  // namespace oddsmith::driver
