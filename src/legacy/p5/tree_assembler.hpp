#pragma once

#include "legacy/p5/reader.hpp"

/// This header has what the readers of SGML and of XML have in common.
namespace oddsmith::p5 {

/// Puts a tree together from the events of either parser.
class TreeAssembler {
 public:
  TreeAssembler(Original& original, migrate::MigrationReport& notes)
      : original_(original), notes_(notes), open_{&original.document} {}

  /// Returns the element, which takes its attributes before the next call.
  Node& start(std::string name, std::string ns, SourceLocation at);
  void end();
  void add_text(std::string_view text, SourceLocation at);
  void add_comment(std::string text, SourceLocation at);
  void add_instruction(std::string target, std::string text, SourceLocation at);

  /// Returns the text for an entity that nothing declares: the character that has this name in ISO
  /// 8879, or else a mark that add_text() and value_from() know.
  static std::string text_for_undeclared(std::string_view name);
  std::string value_from(std::string_view text, SourceLocation at);

 private:
  void note_unknown_entity(std::string_view name, SourceLocation at);

  Original& original_;
  migrate::MigrationReport& notes_;
  std::vector<Node*> open_;
};

/// This reads the document of an XML input. Its general entities come from the DTD of `original`.
void read_xml(SourceText text, xml::ResourceLoader& loader, Original& original,
              migrate::MigrationReport& notes);

/// Returns false after errors.
bool read_sgml(sgml::Input input, const ReadOptions& options, xml::ResourceLoader& loader,
               Original& original, migrate::MigrationReport& notes, Diagnostics& diagnostics);

/// Tells of each file of the DTD that could not be had.
void note_lost_files(const sgml::ParseResult& parsed, migrate::MigrationReport& notes);

}  // namespace oddsmith::p5
