#pragma once

#include "legacy/classic/tag_set.hpp"

/// This header does the work of OddDtd, the processor of the 1991 system that assembled the
/// fragments into a DTD. Knuth's literate programming calls this step tangling.
namespace oddsmith::classic {

/// This says where a stretch of a tangled file comes from.
struct Origin {
  std::size_t offset;
  SourceLocation at;
  const Entry* entry;
};

struct DtdFile {
  std::string name;
  std::string text;
  std::vector<Origin> origins;

  const Origin& origin_at(std::size_t offset) const;
};

/// Returns the files of the DTD, in the order of their first fragments.
std::vector<DtdFile> tangle(const TagSet& tags, const std::string& default_file,
                            Diagnostics& diagnostics);

/// Returns whether tangle() wrote this.
bool is_tangled(std::string_view bytes);

}  // namespace oddsmith::classic
