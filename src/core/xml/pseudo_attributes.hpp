#pragma once

#include <optional>
#include <string>
#include <vector>

/// This header reads the name="value" pairs of a processing instruction or of the XML declaration,
/// as section 3 of "Associating Style Sheets with XML documents" defines them.
namespace oddsmith::xml {

/// Holds the pairs of one instruction, in their order.
class PseudoAttributes {
 public:
  /// Returns nothing if the text holds anything else, or gives one name twice.
  static std::optional<PseudoAttributes> read(std::string_view text);

  /// The value has its character references replaced. It is empty if there is no such name.
  std::string operator[](std::string_view name) const;

  /// Returns the names in their order, with a space between them.
  std::string names() const;

 private:
  std::vector<std::pair<std::string, std::string>> pairs_;
};

}  // namespace oddsmith::xml
