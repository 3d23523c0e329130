#pragma once

#include "legacy/p5/conversion_context.hpp"

/// This header turns the language IDs of P4, which a project was free to choose, into tags of BCP
/// 47.
namespace oddsmith::p5 {

class Languages {
 public:
  Languages(const Node& document, const ConversionContext& context);

  /// The report tells of each tag that is a guess.
  const std::string& tag_for(std::string_view id, SourceLocation at);

 private:
  struct Declared {
    std::string name;
    SourceLocation at;
  };

  std::string from_table(std::string_view word) const;
  std::string work_out(const std::string& id, SourceLocation at) const;

  const ConversionContext& context_;
  std::map<std::string, Declared> declared_;  ///< The keys are in lower case.
  std::map<std::string, std::string> tags_;
};

}  // namespace oddsmith::p5
