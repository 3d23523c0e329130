#pragma once

#include <deque>

#include "core/xml/streaming_parser.hpp"
#include "schema/xpath/evaluation/document_pool.hpp"

/// This header gives the expressions on one document the other trees that they read or build.
namespace oddsmith::xpath {

/// These are the ways in which evaluation reaches other files.
struct Resources {
  xml::StreamingParser& parser;  ///< It has read the document that is being checked.
  DocumentPool& pool;
  /// It fetches the addresses that a schema spells out. Without it, nothing is downloaded.
  xml::ResourceLoader* downloader = nullptr;
};

/// Its methods throw Error if a file cannot be read, and DiagnosticError if --root forbids that.
class Documents {
 public:
  Documents(const XdmNode& checked, Resources resources, NamespaceNodes namespace_nodes);

  const std::string& checked_uri() const { return checked_uri_; }
  xml::ResourceLoader& loader() { return resources_.parser.loader(); }
  xml::Arena& arena() { return resources_.parser.arena(); }
  DocumentPool& pool() { return resources_.pool; }
  Effects& effects() { return effects_; }
  /// Counts the nodes of all the files that have been opened.
  std::size_t node_count() const { return node_count_; }

  /// This is for doc(), which returns the document that is being checked for its URI.
  const XdmNode& open(const std::string& uri);
  /// This is for collection(), which has copies of its own.
  const XdmNode& open_copy(const std::string& uri);
  /// Messages can point into a document that is opened in this way.
  const XdmNode& open_to_check(const std::string& uri);
  void download(const std::string& uri);

  /// Keeps a tree that has been built. Each node needs only its `up` and its `span`.
  const XdmNode& keep(std::span<const XdmNode> nodes);
  /// Numbers the trees from 0, in the order in which it is asked for them.
  std::size_t number_of(const XdmNode& root);

 private:
  struct Opened {
    const XdmNode* root = nullptr;
    std::optional<Error> error;
  };

  const XdmNode& open_once(std::map<std::string, Opened>& opened, const std::string& uri,
                           const std::function<const XdmNode*()>& read);

  Resources resources_;
  NamespaceNodes namespace_nodes_;
  std::string checked_uri_;
  std::map<std::string, Opened> own_;
  std::map<std::string, Opened> copies_;
  std::deque<TreeBuilder> trees_;
  std::map<const XdmNode*, std::size_t> numbers_;
  Effects effects_;
  std::size_t node_count_;
  std::uint32_t constructed_count_ = 0;
};

/// Throws Error with the same cause and hint, unless --root has refused the file.
[[noreturn]] void rethrow_as_dynamic_error(const DiagnosticError& error);

}  // namespace oddsmith::xpath
