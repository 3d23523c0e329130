#pragma once

#include <functional>

#include "legacy/migrate/report.hpp"
#include "legacy/sgml/parser.hpp"

/// This header converts an SGML document instance to XML, and checks that both say the same.
namespace oddsmith::migrate {

struct Instance {
  std::string prolog;  ///< This is what stands before the DOCTYPE.
  std::string body;
  /// This is what must follow the name of each entity that `target` does not declare as it is
  /// needed.
  std::map<std::string, std::string> definitions;
  /// This has the XML of each entity that stands for whole elements.
  std::map<std::string, std::string> entity_texts;
};

struct InstanceOptions {
  bool keeps_entities;  ///< This keeps even the entities that are one known character.
  /// Keeps the XML of an external entity, and returns the name of its file.
  std::function<std::string(const std::string& uri, std::string text)> keep_file;
};

/// Writes a document as XML, with each name as `target` spells it.
Instance convert_instance(const sgml::ParseResult& parsed, const dtd::Dtd& target,
                          const InstanceOptions& options, MigrationReport& notes);

/// Returns where the elements, attributes or text of two parses first differ, or nothing if they do
/// not.
std::optional<SourceLocation> first_difference(const sgml::ParseResult& original,
                                               const sgml::ParseResult& result);

}  // namespace oddsmith::migrate
