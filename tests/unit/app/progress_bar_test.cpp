#include <gtest/gtest.h>

#include "app/cli/validation_summary.hpp"

namespace oddsmith::cli {
namespace {

TEST(ProgressBar, FillsInProportionAndKeepsItsWidth) {
  EXPECT_EQ(progress_bar("checked", 1, 3), "[##########--------------------] checked 1 of 3");
  EXPECT_EQ(progress_bar("checked", 3, 3), "[##############################] checked 3 of 3");
}

}  // namespace
}  // namespace oddsmith::cli
