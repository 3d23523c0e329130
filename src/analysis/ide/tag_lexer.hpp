#pragma once

#include <optional>

#include "analysis/ide/text_document.hpp"

/// This header reads the attributes of a start tag that may be only half typed.
namespace oddsmith::ide {

struct AttributeSyntax {
  enum class Form {
    well_formed,
    name_only,
    unquoted,      ///< It has its '=', and then no quote.
    unterminated,  ///< It lacks its second quote.
    junk,          ///< It does not even start with a name, or no space comes before it.
  };

  Form form = Form::well_formed;
  Range range;
  Range name;
  Range value;  ///< This is what stands inside the quotes.

  bool has_quote() const { return form == Form::well_formed || form == Form::unterminated; }
};

class TagLexer {
 public:
  enum class Ending {
    start_tag,
    empty_element_tag,
    unfinished,  ///< No '>' comes before the next '<'. The words after the tag are taken as text.
  };

  TagLexer(std::string_view text, std::size_t name_end) : text_(text), end_(name_end) {}

  /// Returns nothing at the end of the tag.
  std::optional<AttributeSyntax> next();

  /// These two hold once next() has returned nothing.
  Ending ending() const { return *ending_; }
  std::size_t end() const { return end_; }

 private:
  char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '<'; }
  std::size_t skip_space(std::size_t offset) const;
  std::size_t word_end(std::size_t offset) const;
  AttributeSyntax read_attribute(std::size_t start) const;
  bool is_finished_after(std::size_t offset);

  std::string_view text_;
  std::size_t end_;
  std::optional<Ending> ending_;
  std::size_t next_bracket_ = 0;
};

}  // namespace oddsmith::ide
