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
  std::vector<OutputFile> (*write)(const Job& job);
};

Words format_names();

/// Each named format once; "all" names every one. Throws Failure for an unknown name.
std::vector<const Format*> find_formats(const std::vector<std::string>& names);

}  // namespace oddsmith::driver
