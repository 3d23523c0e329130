#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/limits.hpp"
#include "base/position.hpp"

namespace oddsmith {

/// The chain of things being expanded, one inside another. It finds cycles and spells them out.
class Trail {
 public:
  /// `what` is the plural that messages use: "includes", "classes".
  explicit Trail(std::string what, std::size_t limit = limits::include_depth)
      : what_(std::move(what)), limit_(limit) {}

  /// Leaves the trail again when it goes out of scope.
  class Step {
   public:
    explicit Step(Trail& trail) : trail_(trail) {}
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { trail_.names_.pop_back(); }

   private:
    Trail& trail_;
  };

  /// Throws Failure if `name` is on the trail already, or if the trail is too long.
  [[nodiscard]] Step enter(std::string_view name, Position at);

 private:
  std::string what_;
  std::size_t limit_;
  std::vector<std::string> names_;
};

}  // namespace oddsmith
