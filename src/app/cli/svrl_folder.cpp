#include "app/cli/svrl_folder.hpp"

#include "app/commands/documents.hpp"
#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::cli {
namespace {

bool lies_in(const Path& path, const Path& folder) {
  const Path way = path.relative_to(folder);
  return !way.is_absolute() && way.string() != ".." && !way.string().starts_with("../");
}

}  // namespace

SvrlFolder::SvrlFolder(const std::string& folder, const std::vector<std::string>& named,
                       const Context& context)
    : context_(context), output_(folder, context) {
  for (const std::string& each : named) {
    const Path path = absolute(each);
    const Path holder = context.host.status(each).is_folder() ? path : path.parent();
    if (base_.empty()) base_ = holder;
    while (!lies_in(holder, base_) && !base_.is_root()) base_ = base_.parent();
  }
}

Path SvrlFolder::absolute(const std::string& path) const {
  const Path result = absolute_path(context_.host.current_folder(), path);
  return result.filename().empty() && !result.is_root() ? result.parent() : result;
}

void SvrlFolder::write(const DocumentResult& result) const {
  const std::string document = result.path == commands::standard_input ? "stdin" : result.path;
  std::string name = absolute(document).relative_to(base_).string() + ".svrl";
  // A document on another drive has a folder for that drive.
  if (Path(name).is_absolute())
    name = replace_all(name.substr(name.find_first_not_of('/')), ":", "");
  const auto earlier = output_.earlier(name);
  const bool is_report = earlier && earlier->find(ns::svrl) != std::string::npos;
  report_backups(output_.write({{name, result.svrl}}, {result.path},
                               is_report ? std::vector{name} : std::vector<std::string>()),
                 context_.console);
}

}  // namespace oddsmith::cli
