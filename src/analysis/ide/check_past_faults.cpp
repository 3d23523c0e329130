#include "analysis/ide/check_past_faults.hpp"

#include <set>

#include "core/host/overlay_host.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::ide {
namespace {

/// Each file that needs a repair costs one more check.
constexpr std::size_t most_repaired_files = 4;

bool is_syntax_error(const Diagnostic& diagnostic) {
  return has_code(diagnostic, Code::not_well_formed);
}

Diagnostic describe_fault(const SyntaxFault& fault, const TextDocument& file) {
  Diagnostic diagnostic = to_diagnostic({Code::not_well_formed, {}, fault.message, fault.hint},
                                        file.place_of(fault.range));
  if (fault.fix_title.empty()) return diagnostic;
  Fix& fix = diagnostic.fixes.emplace_back(Fix{fault.fix_title});
  for (const auto& [range, text] : fault.fix) fix.edits.push_back({file.place_of(range), text});
  return diagnostic;
}

class PastFaultChecker {
 public:
  PastFaultChecker(const Check& check, Host& host, const RepairFile& repair)
      : check_(check), overlay_(host), repair_(repair) {}

  std::vector<Finding> run(std::vector<Diagnostic> latest, const OnInterim& on_interim) && {
    for (const Diagnostic& each : latest) findings_.push_back({each});
    if (on_interim && std::any_of(latest.begin(), latest.end(), is_syntax_error))
      on_interim(findings_);
    while (files_.size() < most_repaired_files && repair_next_file(latest))
      latest = check_(overlay_);
    if (files_.empty()) return std::move(findings_);

    std::set<std::tuple<std::string, unsigned, unsigned, std::string>> known;
    const auto is_new = [&](const Diagnostic& each) {
      return known.emplace(each.place.file, each.place.line, each.place.column, each.code).second;
    };
    for (const Finding& each : findings_) is_new(each.diagnostic);
    for (Diagnostic& each : latest) {
      // A fault that the repair has missed would be told in the terms of another text.
      if (is_syntax_error(each) && files_.contains(each.place.file)) continue;
      if (move_to_original(each) && is_new(each)) findings_.push_back({std::move(each), true});
    }
    return std::move(findings_);
  }

 private:
  struct File {
    RepairedFile repaired;
    TextDocument text;
  };

  bool repair_next_file(const std::vector<Diagnostic>& diagnostics) {
    const auto fatal = std::find_if(diagnostics.rbegin(), diagnostics.rend(), is_syntax_error);
    if (fatal == diagnostics.rend() || files_.contains(fatal->place.file)) return false;
    const std::string& name = fatal->place.file;
    auto repaired = repair_(name);
    if (!repaired || repaired->repair.faults().empty()) return false;
    for (const SyntaxFault& fault : repaired->repair.faults())
      add_fault(fault, *repaired->original, name);
    const std::string text = repaired->repair.repaired_text();
    overlay_.set_unsaved(name, xml::as_utf8_file(text));
    files_.emplace(name, File{std::move(*repaired), {name, text}});
    return true;
  }

  /// A fault that the parser has told already is not told again, but adds its fix and its place.
  void add_fault(const SyntaxFault& fault, const TextDocument& file, const std::string& name) {
    Diagnostic described = describe_fault(fault, file);
    for (std::size_t index = 0; index < findings_.size(); ++index) {
      Diagnostic& told = findings_[index].diagnostic;
      if (findings_[index].is_past_fault || !is_syntax_error(told) || told.place.file != name)
        continue;
      const Range range = file.range_of(told.place);
      if (!(range.touches(fault.noticed_in) || range.touches(fault.range)) ||
          !explained_.insert(index).second)
        continue;
      if (told.fixes.empty()) told.fixes = described.fixes;
      if (range.touches(fault.range)) return;
      // The parser has noticed it only further on, so its cause is marked as well.
      told.related.push_back({described.place, described.message});
      break;
    }
    findings_.push_back({std::move(described), true});
  }

  bool move_to_original(Place& place) const {
    const auto file = files_.find(place.file);
    if (file == files_.end() || place.line == 0) return true;
    const auto& [repaired, text] = file->second;
    const auto range = repaired.repair.original_range(text.range_of(place));
    if (range) place = repaired.original->place_of(*range);
    place.file = file->first;
    return range.has_value();
  }

  bool move_to_original(Diagnostic& diagnostic) const {
    std::vector<RelatedPlace> related;
    for (RelatedPlace& each : diagnostic.related) {
      if (move_to_original(each.place)) related.push_back(std::move(each));
    }
    diagnostic.related = std::move(related);
    std::vector<Fix> fixes;
    for (Fix& fix : diagnostic.fixes) {
      if (std::all_of(fix.edits.begin(), fix.edits.end(),
                      [&](TextEdit& edit) { return move_to_original(edit.range); }))
        fixes.push_back(std::move(fix));
    }
    diagnostic.fixes = std::move(fixes);
    return move_to_original(diagnostic.place);
  }

  const Check& check_;
  OverlayHost overlay_;
  const RepairFile& repair_;
  std::map<std::string, File> files_;
  std::vector<Finding> findings_;
  std::set<std::size_t> explained_;
};

}  // namespace

std::vector<Finding> check_past_faults(const Check& check, Host& host, const RepairFile& repair,
                                       const OnInterim& on_interim) {
  return PastFaultChecker(check, host, repair).run(check(host), on_interim);
}

}  // namespace oddsmith::ide
