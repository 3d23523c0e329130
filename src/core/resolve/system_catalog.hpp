#pragma once

#include <mutex>

#include "core/diagnostics/error.hpp"
#include "core/resolve/catalog.hpp"

/// This header reads the SGML catalog that Linux has for its installed DTDs and entity sets.
namespace oddsmith::resolve {

/// It is read when it is first asked, since few runs need it. Threads may share it.
class SystemCatalog {
 public:
  std::optional<std::string> resolve(std::string_view public_id, const Host& host) {
    std::call_once(is_read_, [&] {
      try {
        catalogs_.add("/etc/sgml/catalog", host);
      } catch (const DiagnosticError&) {
        // The user has not named it, so it need not be there or be sound.
      }
    });
    return catalogs_.resolve("", public_id);
  }

 private:
  std::once_flag is_read_;
  Catalogs catalogs_;
};

}  // namespace oddsmith::resolve
