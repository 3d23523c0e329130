#pragma once

#include "analysis/ide/grammar_walker.hpp"
#include "odd/patch/snapshot.hpp"

/// This header has what every editor service takes: a text with its schema, and the way to other
/// files. The services know no protocol, and keep nothing from one request to the next.
namespace oddsmith::ide {

struct SchemaContext {
  validation::ValidatorState* validator = nullptr;  ///< It is null if there is no grammar.
  /// An included file starts in the state of the place that includes it. Otherwise this is null.
  const SimplePattern* start = nullptr;
  std::string outer_namespace;
  /// If the text is an ODD, this compiles it. It returns null where that is not possible.
  std::function<const patch::OddSnapshot*()> compile_as_odd;
};

class Document {
 public:
  explicit Document(std::shared_ptr<const TextDocument> file, SchemaContext context = {});
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  const TextDocument& file() const { return *file_; }
  const std::string& path() const { return file_->path(); }
  std::string_view text() const { return file_->text(); }
  const SyntaxTree& tree() const { return tree_; }

  bool is_odd() const { return context_.compile_as_odd != nullptr; }

  /// Each of these returns null if there is none.
  GrammarWalker* walker() const { return walker_.get(); }
  const CompiledOdd* schema_odd() const;
  const patch::OddSnapshot* as_odd() const;

 private:
  std::shared_ptr<const TextDocument> file_;
  SchemaContext context_;
  SyntaxTree tree_;
  std::unique_ptr<GrammarWalker> walker_;
};

/// It gives the files around a document, with their unsaved changes. Each file has one path.
class DocumentStore {
 public:
  struct Listing {
    std::vector<std::string> paths;
    bool is_complete = true;
  };

  virtual ~DocumentStore() = default;

  /// Returns the path of the local file that a resolved reference means, or "".
  virtual std::string find_file(const std::string& uri) = 0;
  /// These two return null if the file cannot be read.
  virtual std::shared_ptr<const TextDocument> read(const std::string& path) = 0;
  virtual std::unique_ptr<Document> open(const std::string& path) = 0;

  /// Returns the files that make one document together with this one, the outermost first.
  virtual std::vector<std::string> family_of(const std::string& path) = 0;
  /// Returns all the documents that may point to each other.
  virtual Listing documents() = 0;
};

/// Returns nothing if the place is in no file that an editor could open.
std::optional<Location> locate(const Place& place, DocumentStore& store);

}  // namespace oddsmith::ide
