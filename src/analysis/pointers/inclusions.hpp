#pragma once

#include <functional>

#include "analysis/pointers/target_files.hpp"

/// This header finds the documents that include a file, by XInclude or as an entity.
namespace oddsmith::pointers {

/// It looks through the documents only when it is first asked. Threads may share it.
class Inclusions {
 public:
  using FindDocuments = std::function<std::vector<std::string>()>;

  struct Whole {
    const TargetFile* file;
    /// It is a document of the run, and has all the content of the part.
    bool covers_part;
  };

  /// `find_others` returns the documents of the project, in the run or not. It may be null.
  Inclusions(std::vector<std::string> documents, FindDocuments find_others, TargetFiles& targets)
      : documents_(std::move(documents)), find_others_(std::move(find_others)), targets_(targets) {}

  std::vector<Whole> wholes_of(const std::string& part, resolve::Resolver& resolver);
  /// Tells whether another document of the run has all the content of this one.
  bool is_covered(const std::string& part, resolve::Resolver& resolver);

 private:
  enum class Membership { in_run, outside_run };

  void add_parts_of(const std::string& document, Membership membership,
                    resolve::Resolver& resolver);

  std::vector<std::string> documents_;
  FindDocuments find_others_;
  TargetFiles& targets_;
  std::mutex mutex_;
  bool has_searched_ = false;
  std::map<std::string, std::vector<Whole>> wholes_;  ///< Each key is the real path of a part.
};

}  // namespace oddsmith::pointers
