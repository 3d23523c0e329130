#pragma once

#include "app/editor/session.hpp"

/// This header lists the ODDs that the start screen offers to begin from.
namespace oddsmith::editor {

struct Preset {
  std::string_view name;
  std::string_view group;
  std::string_view title;
  std::string_view description;
};

std::span<const Preset> presets();

/// Returns the releases that the start screen lists, the newest first. Others can be typed.
StringViews known_releases();

/// `release` is as in "tei:4.11.0"; if it is empty, the default applies. Throws DiagnosticError.
std::string text_of_preset(const std::string& name, const std::string& release, Session& session);

inline constexpr std::string_view inferred_name = "inferred.odd";

/// Infers an ODD from the documents in a folder of the project. Throws DiagnosticError.
std::string text_from_documents(const std::string& folder, const std::string& release,
                                Session& session);

}  // namespace oddsmith::editor
