#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "oddsmith/diagnostic.hpp"

namespace oddsmith::driver {

/// Knows which files the documents of a run have read, as their entities and includes.
class Parts {
 public:
  void add(const std::string& document, const std::set<std::string>& files_read);

  /// Whether a document has read this file. If so, `notes` will tell of it.
  bool pass_over(const std::string& file);

  /// One for each document that has parts which were passed over.
  std::vector<Diagnostic> notes() const;

 private:
  std::map<std::string, std::string> readers_;  ///< By the whole path of the file.
  std::map<std::string, std::vector<std::string>> passed_over_;
};

}  // namespace oddsmith::driver
