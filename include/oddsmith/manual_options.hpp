#pragma once

#include <string>
#include <vector>

namespace oddsmith {

/// What makes a manual a project's own. Each of these may be empty.
struct ManualOptions {
  std::string css;                     ///< The path of a style sheet, for HTML.
  std::string logo;                    ///< The path of an image.
  std::string home;                    ///< The address of the project's web site.
  std::string footer;                  ///< Plain text for the foot of each page.
  std::string word_reference;          ///< The path of a Word file whose styles are taken.
  std::string latex_preamble;          ///< The path of LaTeX that ends the preamble.
  std::vector<std::string> leave_out;  ///< Generated chapters, such as "macros".
};

}  // namespace oddsmith
