#pragma once

#include <set>
#include <string>
#include <vector>

namespace oddsmith::test {

/// The content model of the element r, read back from the text of a DTD or an XSD. It shares no
/// algorithm with the product: it is a plain position automaton.
class WrittenModel {
 public:
  static WrittenModel from_dtd(const std::string& dtd);
  static WrittenModel from_xsd(const std::string& xsd);

  bool accepts(const std::string& word) const;

  /// By the definition: no two places with one name can follow the same place.
  bool is_deterministic() const;

  /// A part of a model, by the places that can start and end it.
  struct Fragment {
    bool is_nullable = true;
    std::set<std::size_t> first;
    std::set<std::size_t> last;
  };

  Fragment place(char name);
  Fragment then(const Fragment& a, const Fragment& b);
  static Fragment either(Fragment a, const Fragment& b);
  Fragment again(const Fragment& a);

 private:
  void finish(const Fragment& whole);

  std::string names_ = "^";
  std::vector<std::set<std::size_t>> follow_{1};
  std::set<std::size_t> last_;
  bool is_mixed_ = false;
};

}  // namespace oddsmith::test
