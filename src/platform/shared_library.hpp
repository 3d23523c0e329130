#pragma once

#include <dlfcn.h>

#include <memory>

/// This header loads a library when it is first needed. Only libcurl is loaded in this way.
namespace oddsmith::platform {

/// A library that few runs need, loaded by those that do. Linking it would slow every start.
class SharedLibrary {
 public:
  explicit SharedLibrary(const char* file) : handle_(dlopen(file, RTLD_NOW | RTLD_NODELETE)) {}

  explicit operator bool() const { return handle_ != nullptr; }

  template <class Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(dlsym(handle_.get(), name));
  }

 private:
  struct Close {
    void operator()(void* handle) const { dlclose(handle); }
  };

  std::unique_ptr<void, Close> handle_;
};

}  // namespace oddsmith::platform
