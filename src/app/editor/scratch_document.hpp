#pragma once

#include "analysis/ide/document.hpp"
#include "app/editor/fragment_skeleton.hpp"
#include "app/editor/session.hpp"
#include "app/editor/views.hpp"

/// This header gives the editor services to the pane in which a document is tried.
namespace oddsmith::editor {

/// The document is read as if it lay in the project's folder, and a fragment inside a skeleton. The
/// offsets count UTF-16, as the page does.
class ScratchDocument : ide::DocumentStore {
 public:
  ScratchDocument(Session& session, const std::string& text);

  const std::string& path() const { return file_->path(); }

  const FragmentSkeleton& skeleton() const { return skeleton_; }

  std::vector<Diagnostic> check();
  Json complete(std::size_t offset);
  Json hover(std::size_t offset);

 private:
  // Pointers are followed within the document alone.
  std::string find_file(const std::string& uri) override { return uri == path() ? uri : ""; }
  std::shared_ptr<const ide::TextDocument> read(const std::string& /*path*/) override {
    return file_;
  }
  std::unique_ptr<ide::Document> open(const std::string& path) override;
  std::vector<std::string> family_of(const std::string& path) override { return {path}; }
  Listing documents() override { return {}; }

  Json range_view(ide::Range range) const;

  std::size_t offset_in_file(std::size_t offset) const;
  void keep_those_in_fragment(std::vector<Diagnostic>& diagnostics) const;

  Session& session_;
  FragmentSkeleton skeleton_;
  std::shared_ptr<const ide::TextDocument> file_;
  validation::ValidatorState validator_;
};

}  // namespace oddsmith::editor
