#include "app/editor/undo_history.hpp"

#include "core/base/text.hpp"

namespace oddsmith::editor {

void UndoHistory::record(const std::string& before, const std::string& after) {
  const auto [start, end] = shared_ends(before, after);
  past_.push_back(
      {start, after.size() - start - end, before.substr(start, before.size() - start - end)});
  future_.clear();
}

std::string UndoHistory::step(std::string text, std::vector<Splice>& from,
                              std::vector<Splice>& to) {
  if (from.empty()) return text;
  const Splice splice = std::move(from.back());
  from.pop_back();
  to.push_back({splice.offset, splice.text.size(), text.substr(splice.offset, splice.length)});
  return std::move(text.replace(splice.offset, splice.length, splice.text));
}

}  // namespace oddsmith::editor
