#pragma once

#include "app/cli/command.hpp"

namespace oddsmith::p4 {
struct TagSetSelection;
}

/// This header has the options that several commands share.
namespace oddsmith::cli {

inline constexpr Option::Presence required = Option::Presence::required;

struct CommonValues {
  bool is_offline = false;
  StringList catalogs;
  StringList roots;
  std::string message_format = "text";
};

Options common_options(CommonValues& values);

Option source_option(std::string& source);
Option spec_option(std::string& spec);
Option language_option(std::string& language);
Option jobs_option(unsigned& jobs);
Option watch_option(bool& watches);
Option strict_option(bool& is_strict);
Option disable_option(StringList& codes);
Option expect_option(const StringList& outcomes, StringList& expected,
                     const std::string& remark = {});

Options tag_set_options(p4::TagSetSelection& selection);
Options extension_file_options(p4::TagSetSelection& selection);
Option p4_source_option(p4::TagSetSelection& selection);

Options operator+(Options first, const Options& second);

}  // namespace oddsmith::cli
