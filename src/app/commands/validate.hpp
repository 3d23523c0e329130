#pragma once

#include "core/host/host.hpp"
#include "oddsmith/validate.hpp"

/// This header has the command `validate`, which checks documents against their schemas.
namespace oddsmith::commands {

/// This is oddsmith::validate() on any Host.
bool validate(const ValidateRequest& request, const ValidateListener& listener, Host& host);

}  // namespace oddsmith::commands
