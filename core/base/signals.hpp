// Requests to stop, by SIGTERM or SIGUSR1.
#pragma once

namespace nopal {

/// From here on, these signals no longer end the process.
void catch_stop_signals();
/// Whether one has reached this process.
bool stop_signalled();

}  // namespace nopal
