#pragma once

#include "legacy/migrate/instance.hpp"

/// This header converts the entities that hold tags, whether or not a document uses them.
namespace oddsmith::migrate {

/// Returns the text of each such entity in XML, with each name as `target` spells
/// it. The report names one that does not hold whole elements.
std::map<std::string, std::string> convert_entities_with_tags(const sgml::Input& input,
                                                              const sgml::ParseResult& parsed,
                                                              const dtd::Dtd& target,
                                                              xml::ResourceLoader& loader,
                                                              MigrationReport& notes);

}  // namespace oddsmith::migrate
