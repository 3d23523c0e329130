#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "driver/build.hpp"
#include "random_odd.hpp"
#include "support.hpp"

namespace oddsmith::test {
namespace {

BuildResult build_text(const std::string& odd) {
  return driver::build({.odd = "a.odd", .formats = {"rng", "odd"}, .sources = {.offline = true}},
                       MemoryFiles{{"a.odd", odd}});
}

TEST(CompiledOdd, GivesTheSameGrammarForAnyContentModel) {
  EXPECT_TRUE(rc::check([] {
    const BuildResult first = build_text(schema_with_content(random_model(3)));
    RC_PRE(first.succeeded());
    const BuildResult second = build_text(first.files.back().bytes);
    RC_ASSERT(second.succeeded());
    RC_ASSERT(second.files.front().bytes == first.files.front().bytes);
  }));
}

}  // namespace
}  // namespace oddsmith::test
