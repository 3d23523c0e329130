#pragma once

#include <map>
#include <mutex>

#include "oddsmith/validate.hpp"
#include "sources/resolver.hpp"
#include "validate/constraints.hpp"

namespace oddsmith::driver {

/// A schema, or why there is none.
struct Loaded {
  std::string address;
  std::unique_ptr<const validation::Rules> rules;
  std::unique_ptr<const validation::Constraints> constraints;
  bool is_sound = false;
  std::optional<Diagnostic> absence;  ///< The file itself cannot be had.
  std::vector<Diagnostic> messages;
  std::size_t warnings = 0;     ///< Those of the ODD that are not among the messages.
  std::size_t unevaluated = 0;  ///< The constraints that cannot be evaluated on any document.
};

/// The schemas of a run of validation, each compiled once. Threads may share it.
class Schemas {
 public:
  Schemas(const ValidateRequest& request, sources::Resolver resolver);

  const Loaded& get(const std::string& address, const std::string& phase);

 private:
  void load(Loaded& schema, const std::string& phase);

  compile::Options options_;
  bool wants_constraints_;
  sources::Resolver resolver_;
  std::mutex mutex_;
  std::map<std::pair<std::string, std::string>, Loaded> loaded_;
};

}  // namespace oddsmith::driver
