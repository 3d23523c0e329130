#pragma once

#include <memory>

#include "legacy/classic/tangle.hpp"
#include "legacy/sgml/parser.hpp"

/// This header opens a classic Odd: it reads it, tangles its DTD and parses that, and maps the
/// parser's errors back to the crystals.
namespace oddsmith::classic {

/// This holds a classic Odd, its DTD, and what a parser makes of that.
class ClassicOdd {
 public:
  struct Options {
    std::string stem;     ///< If it is empty, the stem of the file is used.
    std::string drivers;  ///< It is passed to driver_files().
    /// Without this, it may be an additional tag set, which leans on entities of some base.
    bool needs_whole_dtd = true;
  };

  /// Returns null if there were errors. Throws DiagnosticError if the file cannot be had.
  static std::unique_ptr<ClassicOdd> open(const std::string& uri, const Options& options,
                                          xml::ResourceLoader& loader, xml::Arena& arena,
                                          Diagnostics& diagnostics);

  ClassicOdd(Source source, std::string stem, Diagnostics& diagnostics)
      : stem_(std::move(stem)), tags_(std::move(source), stem_, diagnostics) {}

  const std::string& stem() const { return stem_; }
  const TagSet& tags() const { return tags_; }
  const std::vector<DtdFile>& files() const { return files_; }

  /// Its DTD has no elements if it is not whole.
  const sgml::ParseResult& parse_result() const { return parsed_; }

  /// Throws DiagnosticError if there is nothing to make a schema of.
  void require_elements() const;

  /// These take a location in a tangled file, and return null for any other.
  const Origin* origin_of(SourceLocation at) const;
  const DtdFile* file_at(SourceLocation at) const;

  /// Returns the DTD with the locations of the crystals, where a user can change it.
  dtd::Dtd dtd() const;

 private:
  void parse(const std::vector<std::string>& drivers, xml::ResourceLoader& loader,
             xml::Arena& arena);
  SourceLocation in_source(SourceLocation at) const;
  const Origin* declaration_of(const std::string& entity, bool is_parameter) const;
  bool report_missing_entities(bool needs_whole_dtd, Diagnostics& diagnostics) const;
  void report_undeclared_elements(Diagnostics& diagnostics) const;
  Message map_to_source(Message message) const;

  std::string stem_;
  TagSet tags_;
  std::vector<DtdFile> files_;
  std::map<std::string, const DtdFile*> by_uri_;
  sgml::ParseResult parsed_;
};

}  // namespace oddsmith::classic
