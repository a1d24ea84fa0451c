// Requests to stop: Ctrl-C, and the signals of batch systems and terminals.
#pragma once

#include <functional>
#include <string>

namespace nopal {

/// From here on, SIGTERM, SIGUSR1 and SIGHUP ask the run to stop instead of ending the process. SIGHUP stays
/// ignored under nohup.
void catch_stop_signals();
/// From here on, the first Ctrl-C prints `notice` and asks the run to stop. The second calls `last_act` on
/// another thread and then ends the process. Call it once.
void catch_interrupts(const std::string& notice, const std::function<void()>& last_act);
/// Whether a request to stop has reached this process.
bool stop_signalled();

}  // namespace nopal
