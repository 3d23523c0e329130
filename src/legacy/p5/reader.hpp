#pragma once

#include "legacy/migrate/report.hpp"
#include "legacy/p5/project_dtd.hpp"
#include "legacy/p5/tree.hpp"

/// This header reads a document of P3 or P4 into a tree, from SGML or from XML, with as much of its
/// DTD as is at hand.
namespace oddsmith::p5 {

struct ReadOptions {
  std::string encoding;  ///< This is for files that do not declare theirs.
  bool keeps_going = false;
  std::string p4_driver;  ///< It takes the place of the DTD of an SGML document that has lost it.
};

struct Original {
  std::string uri;
  /// The locations of an XML document point into it.
  std::unique_ptr<xml::Arena> arena = std::make_unique<xml::Arena>();
  std::shared_ptr<ProjectDtd> dtd;
  Node document{.kind = Node::Kind::document};
  std::set<std::string> parts;  ///< These are the files of the entities that it has taken in.
};

/// One thread at a time may use it.
class Reader {
 public:
  explicit Reader(ReadOptions options) : options_(std::move(options)) {}

  /// Takes an original that has only its URI. Returns false after errors, or throws
  /// DiagnosticError; its parts are known even then.
  bool read(Original& original, xml::ResourceLoader& loader, migrate::MigrationReport& notes,
            Diagnostics& diagnostics);

 private:
  std::shared_ptr<ProjectDtd> dtd_of(const sgml::Input& input, xml::ResourceLoader& loader);

  ReadOptions options_;
  /// Documents that follow each other mostly have the same DOCTYPE.
  std::string latest_doctype_;
  std::shared_ptr<ProjectDtd> latest_dtd_;
};

}  // namespace oddsmith::p5
