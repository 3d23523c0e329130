#pragma once

#include <string>

#include "core/diagnostics/error.hpp"
#include "core/diagnostics/source_location.hpp"
#include "core/host/host.hpp"

/// This header has the interface through which every parser reads, so that none opens anything
/// itself.
namespace oddsmith::xml {

/// What a file is wanted as. A download that is something else is refused.
enum class FileKind { any, source, grammar, schematron, schema, dtd };

constexpr bool may_be_grammar(FileKind kind) {
  return kind == FileKind::grammar || kind == FileKind::schema;
}

struct ResourceRequest {
  std::string uri;
  std::string public_id;
  std::string catalog_key;    ///< An entity has one, as in EntityName.
  bool may_download = false;  ///< Only schemas and sources are worth a connection.
  FileKind kind = FileKind::any;
};

/// What a DTD says of an external entity.
struct EntityName {
  std::string uri;  ///< It is empty if there is no system identifier.
  std::string public_id;
  std::string catalog_key;  ///< This is like "DOCTYPE tei.2" or "ENTITY %ISOlat1".
  bool is_in_sgml = false;
};

struct OpenFile {
  SourceText text;  ///< It has the names of the file, but not its bytes.
  std::unique_ptr<InputStream> source;
};

/// Turns an address into bytes. The parser reads nothing but through this.
class ResourceLoader {
 public:
  virtual ~ResourceLoader() = default;

  /// The bytes are not decoded yet. Throws DiagnosticError if there are none to be had.
  virtual SourceText load(const ResourceRequest& request) = 0;

  /// Does the same for a file that may be too large to keep in memory.
  virtual OpenFile open(const ResourceRequest& request);

  /// Returns the spelling of a path under which there is a folder. Throws DiagnosticError if there
  /// is none.
  virtual std::string locate_folder(const std::string& path);
  virtual std::vector<FolderEntry> list(const std::string& /*folder*/) { return {}; }

  /// Returns the URI to load for an entity, or "" if there is none.
  virtual std::string locate(const EntityName& name) const { return name.uri; }
  /// Returns the URI of the SGML declaration that a catalog names, or "".
  virtual std::string sgml_declaration() const { return {}; }

  /// Returns a URI that does not depend on the current folder.
  virtual std::string absolute_uri(const std::string& uri) const { return uri; }
  /// From now on, this address is never sent to a server. Entities have built it, and so it may
  /// hold the text of a local file.
  virtual void withhold(const std::string& /*uri*/) {}
};

/// Returns whether a file is merely not to be had. One that is faulty, or that may not be read, is
/// not.
bool is_unavailable(const DiagnosticError& error);

/// Returns whether --root forbids what was asked for. Nothing may make up for that, or pass it
/// over.
bool is_refusal(const DiagnosticError& error);

/// Returns the address of `reference` in the file at `base`. Throws DiagnosticError if a file from
/// the network names one on this machine.
std::string resolve_reference(const std::string& base, std::string_view reference);

}  // namespace oddsmith::xml
