#pragma once

#include <set>
#include <string>

#include "core/resolve/catalog.hpp"
#include "core/resolve/confined_host.hpp"
#include "core/resolve/remote_files.hpp"
#include "core/resolve/system_catalog.hpp"
#include "core/xml/resource_loader.hpp"
#include "oddsmith/source_options.hpp"

/// This header has the loader through which commands read every ODD, schema, entity and document.
namespace oddsmith::resolve {

/// Turns a path, URL or short name into bytes: catalogs first, then the cache, then a download.
class Resolver : public xml::ResourceLoader {
 public:
  /// Commands call commands::make_resolver() instead. Throws DiagnosticError if a catalog cannot be
  /// read.
  Resolver(SourceOptions options, Host& host);

  SourceText load(const xml::ResourceRequest& request) override;
  xml::OpenFile open(const xml::ResourceRequest& request) override;
  std::string locate_folder(const std::string& path) override;
  std::vector<FolderEntry> list(const std::string& folder) override { return files_->list(folder); }

  std::string locate(const xml::EntityName& name) const override;
  std::string sgml_declaration() const override {
    return catalogs_.resolve("", "SGMLDECL").value_or("");
  }

  std::string absolute_uri(const std::string& uri) const override;
  void withhold(const std::string& uri) override { withheld_.insert(uri); }

  /// SGML's tools look for a file named catalog in the folder of a document.
  void add_sibling_catalog(const std::string& document);

  /// Has the caller's source stand in for a tei2.dtd that is not there, if it is a DTD at all.
  void set_p4_dtd_fallback(const std::string& source);

  /// Nothing is downloaded on behalf of a document, and so a resolver that serves documents calls
  /// this.
  void forbid_downloads() { allows_downloads_ = false; }

  /// Downloads into the cache, whether a copy is there or not.
  SourceText fetch(const std::string& name) const;

  const ConfinedHost& files() const { return *files_; }
  const Catalogs& catalogs() const { return catalogs_; }

  /// Returns the local files that were read or looked for.
  const std::set<std::string>& paths() const { return paths_; }
  void forget_paths() { paths_.clear(); }

 private:
  std::string mapped(const xml::ResourceRequest& request) const;
  SourceText read_file(const std::string& path);
  void allow(const std::string& uri);
  void require_download_allowed(const std::string& uri, const std::string& url) const;

  SourceOptions options_;
  std::shared_ptr<ConfinedHost> files_;  ///< Copies share it, and do not change it.
  std::shared_ptr<RemoteFiles> remote_files_;
  Catalogs catalogs_;
  std::shared_ptr<SystemCatalog> system_catalog_ = std::make_shared<SystemCatalog>();
  std::vector<std::string> allowed_urls_;  ///< Under a root, a download must start with one.
  std::set<std::string> withheld_;
  std::set<std::string> paths_;
  std::string p4_ = "tei:p4";
  bool allows_downloads_ = true;
};

/// Returns the URL under which the cache keeps `name`. Throws DiagnosticError if it is no short
/// name or URL.
std::string cache_key(const std::string& name);

}  // namespace oddsmith::resolve
