#pragma once

#include "core/xml/resource_loader.hpp"

/// This header lists the files of a collection. The standard leaves its address to each processor,
/// so this takes Saxon's form: a folder, and parameters as in "letters?select=*.xml;recurse=yes".
namespace oddsmith::xpath {

struct Collection {
  std::vector<std::string> paths;  ///< They are sorted.
  bool skips_faulty_files = false;
};

/// Throws Error if the address is not one of a local folder, or has a parameter that is not known,
/// and DiagnosticError if the folder cannot be listed.
Collection list_collection(const std::string& address, const std::string& base,
                           xml::ResourceLoader& loader);

}  // namespace oddsmith::xpath
