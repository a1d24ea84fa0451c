#include "core/base/signals.hpp"

#include <atomic>
#include <csignal>
#include <initializer_list>

namespace nopal {
namespace {

std::atomic<bool> signalled = false;

}  // namespace

void catch_stop_signals() {
  struct sigaction action{};
  action.sa_handler = [](int) { signalled = true; };
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGTERM, SIGUSR1}) sigaction(number, &action, nullptr);
}

bool stop_signalled() { return signalled; }

}  // namespace nopal
