#pragma once

#include "legacy/classic/crystals.hpp"

/// This header links the DTD fragments of a classic Odd, which embed and continue one another like
/// the sections of Knuth's WEB.
namespace oddsmith::classic {

struct Fragment;

/// This is one thing in a fragment.
struct Entry {
  enum class Kind { element, model_class, attribute_class, entity, reference, fragment, comment };

  Kind kind;
  const xml::ElementValue* node;
  const Crystal* crystal = nullptr;
  const Fragment* fragment = nullptr;
};

/// This is a dtdFrag.
struct Fragment {
  const xml::ElementValue* node;
  std::string section;  ///< This is the number of the section that it stands in.
  std::string title;
  std::vector<Entry> entries;
  const Fragment* continued = nullptr;
  std::vector<const Fragment*> continuations;
  bool is_embedded = false;
};

/// This holds the fragments of a document whose sections are numbered. It points into the document.
class Fragments {
 public:
  /// Throws DiagnosticError at a cycle.
  Fragments(const xml::ElementValue& root, const Crystals& crystals, Diagnostics& diagnostics);
  Fragments(const Fragments&) = delete;
  Fragments& operator=(const Fragments&) = delete;

  const std::deque<Fragment>& all() const { return all_; }
  const Fragment& of(const xml::ElementValue& node) const { return *by_node_.at(&node); }
  bool declares(const Crystal& crystal, Entry::Kind kind) const {
    return declared_.contains({&crystal, kind});
  }

 private:
  void collect(const xml::ElementValue& node, const xml::ElementValue& section);
  Fragment* follow(const xml::ElementValue& pointer, std::string_view id);
  void add_entry(Fragment& fragment, const xml::ElementValue& node);
  void add_declaration(Fragment& fragment, const xml::ElementValue& node);
  void check_cycles() const;

  const Crystals& crystals_;
  Diagnostics& diagnostics_;
  std::deque<Fragment> all_;
  std::map<const xml::ElementValue*, Fragment*> by_node_;
  std::set<std::pair<const Crystal*, Entry::Kind>> declared_;
};

/// Returns a fragment, and then each that continues it, with its own continuations.
std::vector<const Fragment*> with_continuations(const Fragment& first);

inline bool is_division(const xml::ElementValue& node) {
  return is_one_of("div div0 div1 div2 div3 div4 div5 div6 div7", node.name);
}

}  // namespace oddsmith::classic
