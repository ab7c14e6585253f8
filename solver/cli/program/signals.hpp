// Ctrl-C and SIGTERM as a request to stop.
#pragma once

#include <atomic>

namespace bicert::cli {

/// From now on SIGINT and SIGTERM set the returned flag, for Options::cancel. One more, a second or
/// longer after the first, ends the process.
const std::atomic<bool>* cancel_on_signals();

}  // namespace bicert::cli
