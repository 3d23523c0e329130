#pragma once

#include "analysis/inference/vocabulary.hpp"

/// This header counts the elements, attributes and values that documents use.
namespace oddsmith::inference {

struct AttributeUsage {
  std::size_t count = 0;
  /// It counts each word of the values. It is given up once there are too many.
  std::optional<std::map<std::string, std::size_t>> words = std::map<std::string, std::size_t>();
  bool has_several_words = false;
  Place first;  ///< It is set only if the schema lacks the attribute.
};

struct ElementUsage {
  std::size_t count = 0;
  std::map<ExpandedName, AttributeUsage> attributes;
  std::set<ExpandedName> children;  ///< Those that a wildcard matches are left out.
  bool has_text = false;
  Place first;  ///< It is set only if the schema lacks the element.
};

/// Its size depends on the number of names, and not on that of documents.
struct CorpusUsage {
  std::size_t documents = 0;
  std::set<ExpandedName> roots;
  std::map<ExpandedName, ElementUsage> elements;

  /// The other's documents come after this one's.
  void add(const CorpusUsage& other, std::size_t max_words);
};

/// Streams a document with its includes. Throws DiagnosticError if it cannot be read whole.
CorpusUsage read_usage(const std::string& path, const Vocabulary& vocabulary, std::size_t max_words,
                       xml::ResourceLoader& loader);

}  // namespace oddsmith::inference
