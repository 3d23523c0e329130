#pragma once

#include "analysis/ide/attribute_info.hpp"
#include "analysis/ide/cursor.hpp"
#include "analysis/pointers/prefix_definitions.hpp"

/// This header finds where a pointer leads, by the rules that validation follows. It also works in
/// and into files that are not well-formed just now.
namespace oddsmith::ide {

/// This is an element that has an ID.
struct Anchor {
  const Document* document;
  const ElementSyntax* element;
  Range id;
};

/// Returns them in the order of the text. In a document with no namespace, 'id' counts too.
std::vector<Anchor> anchors_in(const Document& document);

/// Returns a line of the text of an element, or its label if it has no text.
std::string describe_anchor(const Anchor& anchor);

struct PointerTarget {
  std::string path;
  std::string id;  ///< It is empty where the file as a whole is meant.
};

/// Without a grammar, a value counts as pointers if it starts with '#'.
ValueRole role_of(const Document& document, const ElementSyntax& element,
                  const AttributeSyntax& attribute);

/// What it returns lives as long as it does.
class PointerResolver {
 public:
  struct Prefixes {
    std::vector<pointers::PrefixDefinitions::Definition> written;
    pointers::PrefixDefinitions definitions;
  };

  /// `current` is the document that a request is about.
  PointerResolver(const Document& current, DocumentStore& store)
      : current_(current), store_(store) {}

  /// Returns the places that one word of a value may mean, the most likely first.
  std::vector<PointerTarget> resolve(const Document& document, const ElementSyntax& element,
                                     ValueRole role, std::string_view word);
  /// Looks in the file, and then in those that make one document with it.
  std::optional<Anchor> find(const PointerTarget& target);
  /// Returns what the ID or the pointer at a cursor in the current document stands for.
  std::optional<Anchor> anchor_at(const Cursor& cursor);
  std::vector<PointerTarget> targets_at(const Cursor& cursor);

  /// Returns the file, and then the rest of its family.
  std::vector<std::string> search_order(const std::string& path);
  /// Returns null if the file cannot be read.
  const Document* parsed(const std::string& path);
  const Prefixes& prefixes_for(const std::string& path);

 private:
  void add_prefixes(const Document& document, Prefixes& prefixes);

  const Document& current_;
  DocumentStore& store_;
  std::map<std::string, std::unique_ptr<Document>> parsed_;
  std::map<std::string, Prefixes> prefixes_;  ///< Each key is the outermost file of a family.
};

/// Returns the URI from which the references in an element start.
std::string base_of(const Document& document, const ElementSyntax& element);

}  // namespace oddsmith::ide
