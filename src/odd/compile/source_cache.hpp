#pragma once

#include "odd/compile/source_set.hpp"

/// This header keeps compiled sources between compilations, which makes the editor quick.
namespace oddsmith::compile {

/// Sources that outlive one compilation, for a program that compiles an ODD again and again.
class SourceCache {
 public:
  SourceCache(xml::ResourceLoader& loader, std::string default_source)
      : documents_(arena_, loader, diagnostics_), options_{std::move(default_source)} {}

  /// Returns null if there was an error, now or before. Reading the source afresh will tell which.
  const SpecSet* find(const std::string& uri) {
    const SpecSet* found = has_errors() ? nullptr : sources_.find(uri, {});
    return has_errors() ? nullptr : found;
  }

  bool has_errors() const { return diagnostics_.error_count() > 0; }
  const std::deque<SourceText>& texts() const { return arena_.texts(); }

 private:
  xml::Arena arena_;
  Diagnostics diagnostics_;
  xml::DocumentCache documents_;
  Options options_;
  read::ReadContext context_{documents_, diagnostics_};
  SourceSet sources_{context_, options_};
};

}  // namespace oddsmith::compile
