#include <gtest/gtest.h>

#include "legacy/p5/ledger.hpp"

namespace oddsmith::p5 {
namespace {

class LedgerTest : public testing::Test {
 protected:
  static Node sample() {
    Node whole{.kind = Node::Kind::document};
    Node& root = whole.children.emplace_back(make_element("p", {}, {{"n", "1"}}));
    root.children = {make_text("a"), {.kind = Node::Kind::comment, .text = "b"}};
    return whole;
  }

  Node& root() { return document.children.front(); }
  Account settle() { return ledger.settle(document, errors); }

  Node document = sample();
  Ledger ledger{document};
  std::vector<Message> errors;
};

TEST_F(LedgerTest, FollowsAValueThatBecomesText) {
  root().children.push_back(element_from("label", root().attributes.front(), {}));
  root().attributes.clear();
  const Account account = settle();
  EXPECT_TRUE(errors.empty());
  EXPECT_EQ(account.values.converted, 1U);
  EXPECT_EQ(account.texts.unchanged, 1U);
}

TEST_F(LedgerTest, FindsWhatIsLost) {
  root().attributes.clear();
  root().children.pop_back();
  const Account account = settle();
  EXPECT_EQ(errors.size(), 2U);
  EXPECT_EQ(account.values.lost, 1U);
  EXPECT_EQ(account.comments.lost, 1U);
}

TEST_F(LedgerTest, FindsATextThatIsChanged) {
  root().children.front().text = "A";
  EXPECT_EQ(settle().texts.lost, 1U);
}

TEST_F(LedgerTest, FindsATextThatIsInvented) {
  root().children.push_back(make_text("c"));
  settle();
  EXPECT_EQ(errors.size(), 1U);
}

}  // namespace
}  // namespace oddsmith::p5
