#pragma once

#include <map>

#include "oddsmith/diagnostic.hpp"

/// This header puts diagnostics into the formats that CI systems read.
namespace oddsmith::reports {

/// All that a run has found, by the file that it was working on.
class Report {
 public:
  struct Subject {
    std::string path;  ///< It is empty for what concerns no file.
    std::vector<Diagnostic> diagnostics;
  };

  /// Adds the subject if it is new, so that one with no diagnostics is listed too.
  Subject& subject(const std::string& path) {
    const auto [index, is_new] = indexes_.emplace(path, subjects_.size());
    if (is_new) subjects_.push_back({path});
    return subjects_[index->second];
  }
  const std::vector<Subject>& subjects() const { return subjects_; }

 private:
  std::vector<Subject> subjects_;
  std::map<std::string, std::size_t> indexes_;
};

/// A command such as `diff` can fail with no error.
enum class Outcome { success, failure };

/// Returns a workflow command of GitHub Actions, on one line.
std::string to_github_annotation(const Diagnostic& diagnostic);

/// Returns a log of SARIF 2.1.0.
std::string to_sarif(const Report& report);

/// Returns JUnit's XML, with one test case for each subject.
std::string to_junit(const Report& report, Outcome outcome);

}  // namespace oddsmith::reports
