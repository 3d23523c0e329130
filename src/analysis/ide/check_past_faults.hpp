#pragma once

#include "analysis/ide/repair.hpp"
#include "core/host/host.hpp"

/// This header goes on checking where a parser has to stop, so that one unclosed tag does not hide
/// the other errors of a text.
namespace oddsmith::ide {

struct Finding {
  Diagnostic diagnostic;
  /// It was found only in a repaired text, so the command line would not tell it yet.
  bool is_past_fault = false;
};

/// This is a file that is not well-formed, with the repair of its text.
struct RepairedFile {
  std::shared_ptr<const TextDocument> original;
  Repair repair;
};

/// It checks the files that a host gives.
using Check = std::function<std::vector<Diagnostic>(Host&)>;
/// It takes the name by which a diagnostic knows a file, and returns nothing for one that is not
/// XML or cannot be read.
using RepairFile = std::function<std::optional<RepairedFile>(const std::string& name)>;
using OnInterim = std::function<void(const std::vector<Finding>&)>;

/// Returns all that the check finds, and then what it finds once the faults are repaired. If
/// there is a fault, `on_interim` gets the first of these at once.
std::vector<Finding> check_past_faults(const Check& check, Host& host, const RepairFile& repair,
                                       const OnInterim& on_interim = {});

}  // namespace oddsmith::ide
