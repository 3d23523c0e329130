#pragma once

#include "core/host/host.hpp"

/// This header has the base of each Host that alters a part of what another Host does.
namespace oddsmith {

/// It passes every call on. The inner Host must outlive it.
class ForwardingHost : public Host {
 public:
  explicit ForwardingHost(Host& inner) : inner_(inner) {}

  FileStatus status(const std::string& path) const override { return inner_.status(path); }
  std::string read(const std::string& path) const override { return inner_.read(path); }
  std::unique_ptr<InputStream> open(const std::string& path) const override {
    return inner_.open(path);
  }
  std::vector<FolderEntry> list(const std::string& folder) const override {
    return inner_.list(folder);
  }
  std::string real_path(const std::string& path) const override { return inner_.real_path(path); }
  std::string current_folder() const override { return inner_.current_folder(); }
  void write(const std::string& folder, const std::vector<OutputFile>& files,
             Durability durability) override {
    inner_.write(folder, files, durability);
  }
  void remove(const std::string& path) override { inner_.remove(path); }
  std::string fetch(const std::string& url, const FetchProgress& progress) override {
    return inner_.fetch(url, progress);
  }
  std::string environment_variable(const std::string& name) const override {
    return inner_.environment_variable(name);
  }
  std::string cache_folder() const override { return inner_.cache_folder(); }
  unsigned thread_count() const override { return inner_.thread_count(); }
  void sleep(std::chrono::milliseconds time) override { inner_.sleep(time); }
  std::string read_standard_input() override { return inner_.read_standard_input(); }
  bool print(StandardStream stream, std::string_view text) override {
    return inner_.print(stream, text);
  }
  bool is_terminal(StandardStream stream) const override { return inner_.is_terminal(stream); }

 protected:
  Host& inner() const { return inner_; }

 private:
  Host& inner_;
};

}  // namespace oddsmith
