#include "platform/pipes.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "core/diagnostics/error.hpp"
#include "core/host/file_system.hpp"
#include "platform/unique_fd.hpp"

namespace oddsmith::platform {
namespace {

bool is_incoming_pipe(int descriptor) {
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode) &&
         (::fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY;
}

}  // namespace

void make_pipes_rereadable(const StringViews& arguments) {
  for (const std::string_view argument : arguments) {
    const std::string path(argument.substr(argument.find('=') + 1));
    const int pipe = descriptor_named(path).value_or(-1);
    if (!is_incoming_pipe(pipe)) continue;
    const UniqueFd copy(::memfd_create("pipe", 0));
    if (!copy || !copy.write(RealFileSystem().read(path)) || ::dup2(copy.get(), pipe) < 0)
      throw DiagnosticError(Code::unreadable_file,
                            "cannot keep '" + path + "': " + system_error_text());
  }
}

}  // namespace oddsmith::platform
