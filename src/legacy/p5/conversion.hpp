#pragma once

#include "legacy/p5/collection.hpp"
#include "legacy/p5/reader.hpp"
#include "legacy/p5/usage.hpp"

/// This header converts one document of TEI P3 or P4 to P5.
namespace oddsmith::p5 {

/// All the threads of a run share these.
struct Settings {
  const Mapping& mapping;
  const validation::LoadedSchema& p5;  ///< It is compiled from probing_odd().
  const Collection& collection;
  std::string project_namespace;
  ReadOptions read_options;
};

struct Conversion {
  std::optional<std::string> xml;  ///< There is none if the original could not be read.
  ProjectUsage usage;
  Account account;
  migrate::MigrationReport notes;
  std::vector<Diagnostic> diagnostics;
  IdMap ids;
  std::set<std::string> missing_ids;
  std::set<std::string> parts;  ///< These files are entities of it.
};

/// One thread at a time may use it.
class Converter {
 public:
  explicit Converter(const Settings& settings)
      : settings_(settings), reader_(settings.read_options), p5_(settings.p5) {}

  /// Each error is in the result.
  Conversion convert(const std::string& uri, xml::ResourceLoader& loader);

 private:
  void convert(Original& original, xml::ResourceLoader& loader, Conversion& result,
               Diagnostics& diagnostics);

  const Settings& settings_;
  Reader reader_;
  SchemaMatcher p5_;
};

}  // namespace oddsmith::p5
