#pragma once

#include <map>

#include "oddsmith/validate.hpp"

/// This header sums up a run of `validate`, and draws its progress.
namespace oddsmith::cli {

class ValidationSummary {
 public:
  void add(const DocumentResult& result);
  bool is_empty() const { return documents_ == 0; }

  /// Returns a line for each code, the commonest first. It is empty for a few documents, whose
  /// messages can be taken in at a glance.
  std::string counts_by_code() const;
  std::string closing_line(const Unchecked& unchecked) const;

 private:
  struct Count {
    std::size_t findings = 0;
    std::size_t documents = 0;
  };

  std::size_t documents_ = 0;
  std::size_t invalid_ = 0;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
  std::map<std::pair<Severity, std::string>, Count> by_code_;
};

std::string progress_bar(std::string_view verb, std::size_t done, std::size_t total);

}  // namespace oddsmith::cli
