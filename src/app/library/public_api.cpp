// The functions of the public headers are the commands, run on the real machine.

#include "app/commands/build.hpp"
#include "app/commands/diff.hpp"
#include "app/commands/validate.hpp"
#include "core/resolve/environment.hpp"
#include "platform/system_host.hpp"

namespace oddsmith {

SourceOptions SourceOptions::from_environment() {
  return resolve::options_from_environment(platform::SystemHost());
}

BuildResult build(const BuildRequest& request) {
  platform::SystemHost host;
  return commands::build(request, host);
}

DiffResult diff(const DiffRequest& request) {
  platform::SystemHost host;
  return commands::diff(request, host);
}

bool validate(const ValidateRequest& request, const ValidateListener& listener) {
  platform::SystemHost host;
  return commands::validate(request, listener, host);
}

}  // namespace oddsmith
