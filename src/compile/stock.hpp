#pragma once

#include "compile/source_set.hpp"

namespace oddsmith::compile {

/// Sources that outlive one compilation, for a program that compiles an ODD again and again.
class Stock {
 public:
  Stock(xml::Loader& loader, std::string default_source)
      : library_(store_, loader, diagnostics_), options_{std::move(default_source)} {}

  /// Null if there was an error, now or before. Reading the source afresh will tell which.
  const Vocabulary* find(const std::string& address) {
    const Vocabulary* found = is_spoilt() ? nullptr : sources_.find(address, {});
    return is_spoilt() ? nullptr : found;
  }

  bool is_spoilt() const { return diagnostics_.error_count() > 0; }
  const std::deque<SourceText>& texts() const { return store_.texts(); }

 private:
  xml::Store store_;
  Diagnostics diagnostics_;
  xml::Library library_;
  Options options_;
  read::Context context_{library_, diagnostics_};
  SourceSet sources_{context_, options_};
};

}  // namespace oddsmith::compile
