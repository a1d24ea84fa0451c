// What this process has and has used.
#pragma once

namespace nopal {

/// The most memory that this process has held, in bytes.
double peak_memory();
/// The bytes that the processes of this job may use on this node: its memory, or the limit of a control
/// group.
double node_memory();
/// The bytes that this process may map; infinite if there is no limit.
double address_space_limit();
/// Since the program started.
double seconds_running();

}  // namespace nopal
