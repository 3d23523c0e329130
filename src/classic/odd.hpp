#pragma once

#include <memory>

#include "classic/tangle.hpp"
#include "sgml/parser.hpp"

namespace oddsmith::classic {

/// A classic Odd, its DTD, and what a parser makes of that.
class Odd {
 public:
  struct Options {
    std::string stem;     ///< Empty for that of the file.
    std::string drivers;  ///< As for driver_files().
    /// Without this, it may be an additional tag set, which leans on entities of some base.
    bool needs_whole_dtd = true;
  };

  /// Null if there were errors. Throws Failure if the file cannot be had.
  static std::unique_ptr<Odd> open(const std::string& address, const Options& options,
                                   xml::Loader& loader, xml::Store& store,
                                   Diagnostics& diagnostics);

  Odd(Source source, std::string stem, Diagnostics& diagnostics)
      : stem_(std::move(stem)), tags_(std::move(source), stem_, diagnostics) {}

  const std::string& stem() const { return stem_; }
  const TagSet& tags() const { return tags_; }
  const std::vector<DtdFile>& files() const { return files_; }

  /// Its DTD has no elements if it is not whole.
  const sgml::Reading& reading() const { return reading_; }

  /// Throws Failure if there is nothing to make a schema of.
  void require_elements() const;

  /// For a place in a tangled file; null for any other.
  const Origin* origin_of(Position at) const;
  const DtdFile* file_at(Position at) const;

  /// With the positions of the crystals, where a user can change it.
  dtd::Dtd dtd() const;

 private:
  void parse(const std::vector<std::string>& drivers, xml::Loader& loader, xml::Store& store);
  Position in_source(Position at) const;
  const Origin* declaration_of(const std::string& entity, bool is_parameter) const;
  bool report_gaps(bool needs_whole_dtd, Diagnostics& diagnostics) const;
  void report_strangers(Diagnostics& diagnostics) const;
  Finding in_terms_of_crystals(Finding finding) const;

  std::string stem_;
  TagSet tags_;
  std::vector<DtdFile> files_;
  std::map<std::string, const DtdFile*> by_address_;
  sgml::Reading reading_;
};

}  // namespace oddsmith::classic
