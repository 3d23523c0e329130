#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "analysis/ide/repair.hpp"
#include "analysis/validation/document.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

std::string text_of(const std::vector<std::string>& pieces, double scale) {
  return join(*rc::gen::scale(
                  scale, rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(pieces))),
              "");
}

/// Returns each offset at which a cursor can stand, with its position, by counting from the start.
std::vector<std::pair<std::size_t, ide::Position>> positions_in(std::string_view text) {
  std::vector<std::pair<std::size_t, ide::Position>> all{{0, {}}};
  for (std::string_view rest = text; !rest.empty();) {
    ide::Position position = all.back().second;
    if (rest.starts_with("\r\n")) rest.remove_prefix(1);
    const char32_t character = pop_code_point(rest);
    position.character += character > 0xFFFF ? 2 : 1;
    if (character == '\n' || character == '\r') position = {position.line + 1, 0};
    all.emplace_back(text.size() - rest.size(), position);
  }
  return all;
}

TEST(TextDocument, CountsAsFromTheStartAfterAnyEdits) {
  const std::vector<std::string> pieces{"a", "é", "😀", "\n", "\r", "\r\n", std::string(340, 'x')};
  EXPECT_TRUE(rc::check([&] {
    ide::TextDocument document("a.xml", text_of(pieces, 1));
    for (int turn = 0; turn < 3; ++turn) {
      const auto positions = positions_in(document.text());
      for (int probe = 0; probe < 10; ++probe) {
        const auto [offset, position] = *rc::gen::elementOf(positions);
        RC_ASSERT(document.offset_of(position) == offset);
        RC_ASSERT(document.position_of(offset) == position);
        RC_ASSERT(document.range_of(document.place_of({offset, offset})).start == offset);
      }
      const std::size_t a = (*rc::gen::elementOf(positions)).first;
      const std::size_t b = (*rc::gen::elementOf(positions)).first;
      document.replace({std::min(a, b), std::max(a, b)}, text_of(pieces, 0.3));
    }
  }));
}

bool is_well_formed(const std::string& text) {
  Documents documents{{"a.xml", text}};
  return validation::validate_document("a.xml", nullptr, documents.resolver, {}).errors == 0;
}

TEST(Repair, MakesAnyTextWellFormedAndLeavesSuchATextAlone) {
  const std::vector<std::string> pieces{"<a>",  "</a>",       "<b>",     "</b>",   "<c/>", "<a",
                                        "</",   "<",          ">",       " n='1'", " n=",  " n='",
                                        "'",    "text",       " ",       "&amp;",  "&",    "&x;",
                                        "<!--", "<!-- a -->", "<?a b?>", "<x:a>"};
  EXPECT_TRUE(rc::check([&] {
    const std::string text = "<r>" + text_of(pieces, 0.15) + "</r>";
    const ide::SyntaxTree tree(text);
    const ide::Repair repair(tree, ide::Repair::Unit::document);
    RC_ASSERT(is_well_formed(repair.repaired_text()));
    RC_ASSERT(repair.faults().empty() == is_well_formed(text));
  }));
}

}  // namespace
}  // namespace oddsmith::test
