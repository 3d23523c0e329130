#include "generate.hpp"

#include <initializer_list>
#include <random>
#include <string_view>

namespace oddsmith::test {
namespace {

using namespace std::string_view_literals;

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string document() && {
    add({"", "", "\n", R"(<?xml version="1.0"?>)", "<?xml version='1.0' encoding='utf-8' ?>\r\n",
         R"(<?xml version="1.0" standalone="yes"?>)", R"(<?xml version="1.1"?>)"});
    repeat(2, [&] { miscellany(); });
    element(0);
    repeat(2, [&] { miscellany(); });
    if (below(2) == 0) damage();
    return std::move(text_);
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string_view one_of(std::initializer_list<std::string_view> all) {
    return all.begin()[below(all.size())];
  }
  void add(std::initializer_list<std::string_view> all) { text_ += one_of(all); }

  template <class Add>
  void repeat(std::size_t most, const Add& add_one) {
    for (std::size_t count = below(most + 1); count > 0; --count) add_one();
  }

  void characters() {
    repeat(4, [&] {
      add({"a",
           " ",
           "\n",
           "\r\n",
           "\r",
           "\t",
           "]",
           "] ]>",
           "- ",
           "?",
           "é",
           "和歌",
           "𝄞",
           "\u0085",
           "\uD7FF",
           "\uFFFD",
           "\U0010FFFF",
           "\x7F",
           "some words that fill more than one block",
           "&amp;",
           "&lt;",
           "&gt;",
           "&quot;",
           "&apos;",
           "&#9;",
           "&#13;",
           "&#x20;",
           "&#xE9;",
           "&#x1D11E;",
           "&#0000065;"});
    });
  }

  void miscellany() {
    const std::size_t kind = below(3);
    if (kind == 0) return add({" ", "\n", "\r\n"});
    text_ += kind == 1 ? "<!--" : one_of({"<?a ", "<?xml-model\n", "<?é  "});
    characters();
    add({"", "<b>"});
    text_ += kind == 1 ? "-->" : "?>";
  }

  void attribute(std::string_view name) {
    const std::string_view quote = one_of({"\"", "'"});
    text_.append(one_of({" ", "\r\n\t"}))
        .append(name)
        .append(one_of({"=", "=", " = "}))
        .append(quote);
    if (name.starts_with("xmlns")) {
      add({"urn:a", "urn:b", "urn:c&amp;d", "é", "urn:e", name == "xmlns" ? "" : "urn:f"});
    } else {
      characters();
    }
    text_ += quote;
  }

  void element(int depth) {
    const std::string_view name =
        one_of({"a", "b", "p:a", "q:a", "xml:a", "é", "a-b.c_1", "eightabc", "ninebytes",
                "longer-than-1-two-words", "longer-than-2-two-words"});
    text_.append("<").append(name);
    for (const std::string_view each :
         {"a", "xmlns:p", "p:a", "xml:id", "xmlns", "q:a", "xmlns:q", "xml:space"}) {
      if (below(6) == 0 || (depth == 0 && each.starts_with("xmlns:"))) attribute(each);
    }
    add({"", "", " "});
    if (depth > 3 || below(4) == 0) return add({"/>"});
    text_ += '>';
    repeat(4, [&] { content(depth + 1); });
    text_.append("</").append(name).append(one_of({">", ">", "\n>"}));
  }

  void content(int depth) {
    const std::size_t kind = below(8);
    if (kind < 3) return element(depth);
    if (kind < 6) return characters();
    if (kind == 6) return miscellany();
    text_ += "<![CDATA[";
    characters();
    add({"]]>", "<b>]]]>"});
  }

  void damage() {
    const std::size_t at = below(text_.size() + 1);
    if (below(4) == 0) {
      text_.erase(at, below(2) == 0 ? 1 : std::string::npos);
      return;
    }
    text_.insert(at, one_of({"<",
                             ">",
                             "&",
                             "'",
                             "\"",
                             "/",
                             ":",
                             "=",
                             " ",
                             "1",
                             "--",
                             "]]>",
                             "?>",
                             "<a>",
                             "</a>",
                             "<a/>",
                             "<?xml ?>",
                             "<?XML?>",
                             "<?a:b?>",
                             "<?a?>",
                             "<!---->",
                             "<!--->",
                             "<![CDATA[]]>",
                             "<!DOCTYPE a>",
                             "&e;",
                             "&#0;",
                             "&#;",
                             "&#x;",
                             "&#X41;",
                             "&#-1;",
                             "&#xD800;",
                             "&#xFFFE;",
                             "&#x110000;",
                             "&#4294967361;",
                             " a='1'",
                             " r:a='1'",
                             " xmlns:r=''",
                             " xmlns:xml='urn:a'",
                             " xmlns:xmlns='urn:a'",
                             " xmlns='http://www.w3.org/XML/1998/namespace'",
                             " xmlns:r='http://www.w3.org/2000/xmlns/'",
                             "\0"sv,
                             "\x01",
                             "\x0B",
                             "\x80",
                             "\xC3",
                             "\xC0\xAF",
                             "\xE0\x9F\xBF",
                             "\xED\xA0\x80",
                             "\xEF\xBF\xBE",
                             "\xEF\xBF\xBF",
                             "\xEF\xBB\xBF",
                             "\xF0\x8F\xBF\xBF",
                             "\xF4\x90\x80\x80",
                             "\xF5\x80\x80\x80",
                             "\u00D7"}));
  }

  std::mt19937 random_;
  std::string text_;
};

}  // namespace

std::string generate_document(unsigned seed) { return Generator(seed).document(); }

}  // namespace oddsmith::test
