#pragma once

#include "odd/patch/patched_file.hpp"

/// This header writes a project's title and publisher into the teiHeader of an ODD.
namespace oddsmith::patch {

/// The TEI allows a publicationStmt either paragraphs or a publisher, so its paragraphs move into
/// an availability. An empty name removes the publisher.
void set_publisher(LosslessElement& file_description, const std::string& name);

/// Returns the text of a preset as the start of a project's own ODD. With a title, the preset's
/// title and makers are credited as its source. Either of the two may be empty.
std::string with_project_header(const std::string& preset, const std::string& title,
                                const std::string& publisher);

}  // namespace oddsmith::patch
