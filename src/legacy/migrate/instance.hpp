#pragma once

#include <functional>

#include "legacy/migrate/report.hpp"
#include "legacy/sgml/parser.hpp"

namespace oddsmith::migrate {

struct Instance {
  std::string prolog;  ///< What stands before the DOCTYPE.
  std::string body;
  /// What must follow the name of each entity that `target` does not declare as it is needed.
  std::map<std::string, std::string> definitions;
};

struct InstanceOptions {
  bool keeps_entities;  ///< Even those that are one known character.
  /// Keeps the XML of an external entity, and returns the name of its file.
  std::function<std::string(const std::string& uri, std::string text)> keep_file;
};

/// Writes a document as XML, with each name as `target` spells it.
Instance convert_instance(const sgml::ParseResult& parsed, const dtd::Dtd& target,
                          const InstanceOptions& options, MigrationReport& notes);

/// Where the elements, attributes or text of two readings first differ; nothing if they do not.
std::optional<SourceLocation> first_difference(const sgml::ParseResult& original,
                                               const sgml::ParseResult& result);

}  // namespace oddsmith::migrate
