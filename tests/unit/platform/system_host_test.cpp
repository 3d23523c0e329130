#include "platform/system_host.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <random>

#include "core/host/memory_host.hpp"
#include "core/host/overlay_host.hpp"

namespace oddsmith {
namespace {

/// The real Host and the one in memory are held to the same rules.
template <class AnyHost>
class HostContract : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  std::vector<std::string> names_in(const std::string& path) const {
    std::vector<std::string> names;
    for (const FolderEntry& each : host.list(path)) names.push_back(each.name);
    return names;
  }

  AnyHost host;
  std::string folder = testing::TempDir() + "oddsmith-" + std::to_string(std::random_device()());
};

using Hosts = testing::Types<platform::SystemHost, MemoryHost>;
TYPED_TEST_SUITE(HostContract, Hosts, );

TYPED_TEST(HostContract, WritesAllOrNothing) {
  this->host.write(this->folder, {{"a", "old"}, {"b/c", ""}}, Durability::none);
  for (const char* blocked : {"b", "b/c/d"}) {
    EXPECT_THROW(this->host.write(this->folder, {{"a", "new"}, {blocked, ""}}, Durability::none),
                 DiagnosticError);
  }
  EXPECT_EQ(this->host.read(this->folder + "/a"), "old");
  EXPECT_THAT(this->names_in(this->folder), testing::ElementsAre("a", "b"));
}

TYPED_TEST(HostContract, TellsFilesFoldersAndChanges) {
  const std::string file = this->folder + "/b/c";
  this->host.write(this->folder, {{"a", "1"}, {"b/c", "22"}}, Durability::none);
  const FileStatus before = this->host.status(file);
  EXPECT_TRUE(before.is_regular());
  EXPECT_EQ(before.size, 2U);
  EXPECT_TRUE(this->host.status(this->folder + "/b/").is_folder());
  EXPECT_TRUE(is_same_file(this->host, file, this->folder + "/b/../b/c"));
  EXPECT_FALSE(is_same_file(this->host, file, this->folder + "/a"));
  this->host.write(this->folder, {{"b/c", "33"}}, Durability::none);
  EXPECT_NE(this->host.status(file), before);
  this->host.remove(file);
  EXPECT_FALSE(this->host.exists(file));
}

TYPED_TEST(HostContract, SuggestsASimilarFile) {
  this->host.write(this->folder, {{"letters.odd", ""}}, Durability::none);
  try {
    this->host.read(this->folder + "/leters.odd");
    FAIL();
  } catch (const DiagnosticError& error) {
    EXPECT_EQ(error.code(), Code::unreadable_file);
    EXPECT_EQ(error.diagnostic().hint, "did you mean 'letters.odd'?");
  }
}

TYPED_TEST(HostContract, HasUnsavedFilesInFrontOfIt) {
  const std::string top = this->folder + '/';
  this->host.write(top, {{"a", "saved"}, {"b", "saved"}}, Durability::none);
  OverlayHost overlay(this->host, {{top + "a", "unsaved"}, {top + "new/c", "unsaved"}});
  EXPECT_EQ(overlay.read(top + "./a"), "unsaved");
  EXPECT_EQ(overlay.read(top + "b"), "saved");
  EXPECT_EQ(overlay.status(top + "a").identity, this->host.status(top + "a").identity);
  ASSERT_EQ(overlay.list(top).size(), 3U);
  EXPECT_TRUE(overlay.list(top).back().status.is_folder());
  overlay.forget_unsaved(top + "a");
  EXPECT_EQ(overlay.read(top + "a"), "saved");
  EXPECT_FALSE(this->host.exists(top + "new"));
}

}  // namespace
}  // namespace oddsmith
