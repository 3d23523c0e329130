#pragma once

#include <memory>
#include <stdexcept>
#include <string_view>
#include <vector>

/// This header is the one adapter for the PCRE2 library. The regular expressions of XML Schema and
/// of XPath are both translated into its syntax.
namespace oddsmith::datatypes {

/// A pattern does not compile, or matching it exceeds a limit of the library.
class PcreError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Each option sets the one of PCRE2 that has the same name.
struct PcreOptions {
  bool anchored = false;
  bool caseless = false;
  bool dollar_end_only = false;
  bool dot_all = false;
  bool literal = false;
  bool match_unset_back_reference = false;
  bool multiline = false;
};

/// This is a compiled pattern for UTF-8 text. One thread at a time may use it. The constructor and
/// the methods throw PcreError.
class Pcre {
 public:
  Pcre(std::string_view pattern, PcreOptions options);
  Pcre(Pcre&&) noexcept;
  Pcre& operator=(Pcre&&) noexcept;
  ~Pcre();

  /// Returns the first match from an offset on, and then each of its groups, or nothing if there is
  /// no match. A group that took no part has no data. Only a search from 0 checks the encoding.
  std::vector<std::string_view> search(std::string_view text, std::size_t from = 0) const;

  /// Tells whether there is a match. Where backtracking takes too long it changes to PCRE2's DFA
  /// matcher, so the pattern must have no back references.
  bool matches(std::string_view text) const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

}  // namespace oddsmith::datatypes
