#include "app/editor/undo_history.hpp"

namespace oddsmith::editor {

void UndoHistory::record(const patch::OddTexts& before, const patch::OddTexts& after) {
  Step splices;
  const auto compare = [&](const std::string& file) {
    const std::string& old = before.of(file);
    const std::string& now = after.of(file);
    if (old == now) return;
    const auto [start, end] = shared_ends(old, now);
    splices.push_back(
        {file, start, now.size() - start - end, old.substr(start, old.size() - start - end)});
  };
  compare("");
  for (const auto& each : before.included) compare(each.first);
  if (splices.empty()) return;
  past_.push_back(std::move(splices));
  future_.clear();
}

patch::OddTexts UndoHistory::step(patch::OddTexts texts, std::vector<Step>& from,
                                  std::vector<Step>& to) {
  if (from.empty()) return texts;
  Step& inverse = to.emplace_back();
  for (const auto& [file, offset, length, text] : from.back()) {
    inverse.push_back({file, offset, text.size(), texts.of(file).substr(offset, length)});
    texts.of(file).replace(offset, length, text);
  }
  from.pop_back();
  return texts;
}

}  // namespace oddsmith::editor
