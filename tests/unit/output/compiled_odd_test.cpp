#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "support/random_odd.hpp"

namespace oddsmith::test {
namespace {

TEST(CompiledOdd, GivesTheSameGrammarForAnyContentModel) {
  EXPECT_TRUE(rc::check([] {
    const BuildResult first =
        build_text(schema_with_content(random_model(2, true).odd), {"rng", "odd"});
    RC_PRE(first.succeeded());
    const BuildResult second = build_text(first.files.back().bytes, {"rng"});
    RC_ASSERT(second.succeeded());
    RC_ASSERT(second.files.front().bytes == first.files.front().bytes);
  }));
}

}  // namespace
}  // namespace oddsmith::test
