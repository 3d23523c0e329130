#pragma once

#include "cli/command.hpp"

namespace oddsmith::legacy {
struct Selection;
}

/// The options that several commands share.
namespace oddsmith::cli {

inline constexpr Option::Need required = Option::Need::required;

struct CommonValues {
  bool is_offline = false;
  Strings catalogs;
  Strings roots;
  std::string message_format = "text";
};

Options common_options(CommonValues& values);

Option source_option(std::string& source);
Option spec_option(std::string& spec);
Option language_option(std::string& language);
Option strict_option(bool& is_strict);
Option disable_option(Strings& codes);
Option expect_option(const Strings& outcomes, Strings& expected, const std::string& remark = {});

Options tag_set_options(legacy::Selection& selection);
Options extension_file_options(legacy::Selection& selection);
Option p4_source_option(legacy::Selection& selection);

Options operator+(Options first, const Options& second);

}  // namespace oddsmith::cli
