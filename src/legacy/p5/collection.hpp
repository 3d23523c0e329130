#pragma once

#include <map>
#include <set>
#include <span>

#include "core/base/path.hpp"
#include "core/xml/resource_loader.hpp"

/// This header knows the documents of one conversion, so that pointers can lead from one to
/// another.
namespace oddsmith::p5 {

/// This maps the IDs of an original to those of its result.
using IdMap = std::map<std::string, std::string>;

class Collection {
 public:
  /// The folder of the results must be absolute.
  explicit Collection(Path folder) : folder_(std::move(folder)) {}

  /// Returns the name of its result, which no other has. The path must be absolute.
  std::string add_document(const Path& original);
  void add_ids(const std::string& result, const IdMap& ids);

  /// Returns null if the file is not among the documents.
  const std::string* result_of(const Path& original) const;
  /// Returns the way from the results to a file.
  std::string reference_to(const Path& file) const;

  struct Target {
    std::string result;
    std::string old_id;
    std::string new_id;
  };
  /// Returns the IDs that are the same but for case.
  std::span<const Target> find(std::string_view id) const;

 private:
  Path folder_;
  std::map<Path, std::string> results_;
  std::set<std::string> taken_;
  std::map<std::string, std::vector<Target>> targets_;
};

}  // namespace oddsmith::p5
