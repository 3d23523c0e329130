#pragma once

#include <fmt/core.h>

#include <map>

#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/xml/resource_loader.hpp"
#include "oddsmith/output_file.hpp"

/// This header holds the files that a command makes, so that they can be parsed before any is
/// written.
namespace oddsmith::xml {

/// Keeps new files in memory, and serves them to a parser as if they stood in a folder.
class MemoryOutput : public ResourceLoader {
 public:
  explicit MemoryOutput(const std::string& folder) : folder_(folder + '/') {}

  /// Returns the file's name, which is `wanted` unless another file has that.
  std::string add(const std::string& wanted, std::string bytes) {
    const auto dot = std::min(wanted.rfind('.'), wanted.size());
    std::string name = wanted;
    for (int n = 2; files_.contains(name) && files_[name] != bytes; ++n)
      name = fmt::format("{}-{}{}", wanted.substr(0, dot), n, wanted.substr(dot));
    files_[name] = std::move(bytes);
    return name;
  }

  void remove(const std::string& name) { files_.erase(name); }

  std::string uri_of(const std::string& name) const { return resolve_uri(folder_, name); }

  std::vector<OutputFile> files() const {
    std::vector<OutputFile> all;
    for (const auto& [name, bytes] : files_) all.push_back({name, bytes});
    return all;
  }

  /// Sets the loader for all other files. Without one, a successful parse shows that the new files
  /// need no others.
  void set_fallback(ResourceLoader* others) { others_ = others; }

  SourceText load(const ResourceRequest& request) override {
    for (const auto& [name, bytes] : files_) {
      if (uri_of(name) == request.uri) return {request.uri, request.uri, bytes};
    }
    if (others_ != nullptr) return others_->load(request);
    throw DiagnosticError(Code::unreadable_file,
                          fmt::format("'{}' is not among the new files", request.uri));
  }

  std::string locate(const EntityName& name) const override {
    return others_ == nullptr || (name.public_id.empty() && name.uri.starts_with(uri_of("")))
               ? name.uri
               : others_->locate(name);
  }
  void withhold(const std::string& uri) override {
    if (others_ != nullptr) others_->withhold(uri);
  }

  std::string sgml_declaration() const override {
    return others_ == nullptr ? "" : others_->sgml_declaration();
  }

 private:
  std::string folder_;
  std::map<std::string, std::string> files_;
  ResourceLoader* others_ = nullptr;
};

}  // namespace oddsmith::xml
