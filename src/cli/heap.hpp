#pragma once

namespace oddsmith::cli {

/// Asks for the first part of the heap in huge pages. A build is so short that faulting memory in
/// 4 kB at a time would be up to half of it. Pages that are never touched cost nothing.
void prepare_heap();

}  // namespace oddsmith::cli
