#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/host/host.hpp"
#include "core/xml/node.hpp"

/// This header maps URIs and public identifiers to local files, by catalogs.
namespace oddsmith::resolve {

/// OASIS XML catalogs and SGML Open catalogs. libxml2's own reader is not used, because it
/// fetches a remote nextCatalog and passes over a faulty file in silence.
class Catalogs {
 public:
  /// Adds a catalog and those that it leads to. Throws DiagnosticError if this one cannot be read.
  void add(const std::string& path, const Host& host);

  /// The first catalog that knows the URI, or else the public identifier, decides. The entries
  /// SGMLDECL, DOCTYPE and ENTITY are found as public identifiers, as in "DOCTYPE tei.2".
  std::optional<std::string> resolve(std::string_view uri, std::string_view public_id) const;

  /// Returns the catalogs themselves and all that they lead to. Each is a file, or the start of
  /// paths.
  std::vector<std::string> referenced_paths() const;

  /// Returns whether a public identifier counts even where the file that the system identifier
  /// names is there.
  bool overrides() const {
    return std::any_of(catalogs_.begin(), catalogs_.end(),
                       [](auto& each) { return each.overrides; });
  }

 private:
  /// These are in order of precedence.
  enum class Match { whole, prefix, suffix, public_id };

  struct Entry {
    Match match;
    std::string key;
    std::string target;
  };

  struct Catalog {
    std::vector<Entry> entries;
    std::vector<std::string> next;
    bool overrides = false;
  };

  /// An address is the same whether or not its spaces and accents are escaped (XML Catalogs, 6.3).
  static std::string key_for(Match match, std::string_view written);

  static Catalog read_xml(SourceText text);
  static Catalog read_sgml(const SourceText& text);
  static std::optional<std::string> look_up(const Catalog& catalog, std::string_view uri,
                                            std::string_view public_id);

  std::vector<Catalog> catalogs_;
  std::set<std::string> paths_;
};

}  // namespace oddsmith::resolve
