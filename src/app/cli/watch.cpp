#include "app/cli/watch.hpp"

#include "core/host/file_watcher.hpp"
#include "core/host/recording_host.hpp"

namespace oddsmith::cli {

ExitCode run_on_change(const WatchedWork& work, const Context& context) {
  const Console& console = context.console;
  for (FileWatcher watcher(context.host);; watcher.wait_for_change()) {
    RecordingHost inputs(context.host);
    ExitCode status = ok;
    try {
      status = work(inputs);
    } catch (const DiagnosticError& error) {
      if (error.code() == Code::usage) throw;
      status = console.report({error.diagnostic()});
    }
    if (inputs.paths().empty()) return status;
    watcher.set_files(inputs.paths());
    console.finish(status);
    console.print_total("watching for changes; Ctrl-C stops");
  }
}

}  // namespace oddsmith::cli
