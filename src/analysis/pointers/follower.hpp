#pragma once

#include <unordered_map>

#include "analysis/pointers/prefix_definitions.hpp"
#include "analysis/pointers/syntax.hpp"
#include "analysis/pointers/target_files.hpp"

/// This header follows one pointer of a document, and says what it finds at the end.
namespace oddsmith::pointers {

struct Outcome {
  enum class Kind {
    /// Its target is there, or it is nothing that could be followed.
    fine,
    no_id,
    no_file,
    no_media,
    lacks_hash,
    no_matching_prefix,
    unreadable,
  };

  Kind kind = Kind::fine;
  std::string path;  ///< It is empty for the document itself.
  std::string id;
  const TargetFile* file = nullptr;  ///< It is null if the file was not read.
};

/// Where a pointer stands.
struct Origin {
  /// This is its file, or the remote address that the root gives the document with xml:base.
  std::string_view own_address;
  std::string_view base;  ///< This is the file, with xml:base applied.
  PrefixDefinitions::Scope scope = 0;
};

/// It serves one document, and sees the IDs and the prefixes that were found so far.
class Follower {
 public:
  Follower(TargetFiles& targets, resolve::Resolver& resolver, const NameSet& ids,
           const PrefixDefinitions& prefixes)
      : targets_(targets), resolver_(resolver), ids_(ids), prefixes_(prefixes) {}

  Outcome follow(std::string_view pointer, const Origin& origin);

 private:
  struct Location {
    std::optional<std::string> path;  ///< It is unset if there is no such file.
    const TargetFile* file = nullptr;
  };

  Outcome follow_prefixed(std::string_view pointer, const Origin& origin);
  Outcome follow_reference(const Reference& reference, const Origin& origin);
  Outcome follow_in_document(const std::string& id, const Origin& origin);
  Outcome follow_into_file(const std::string& path, const std::string& id);
  Location& locate(const std::string& path);

  TargetFiles& targets_;
  resolve::Resolver& resolver_;
  const NameSet& ids_;
  const PrefixDefinitions& prefixes_;
  std::unordered_map<std::string, Location> locations_;
};

}  // namespace oddsmith::pointers
