// The multipoles of Ψ4 as the files hold them, and the checks that turn them into signals.
#pragma once

#include "tools/waveform/run_folder.hpp"

namespace nopal::waveform {

/// By radius and mode, rows of t and the two parts of r Ψ4, in the order in which they were written.
using MultipoleSamples = std::map<double, std::map<Mode, Rows>>;

/// Joins the restarts, and puts each sphere's modes on the same even times. Each kind of flaw gets one note,
/// which names all the modes and spheres that have it, and the `run`. A gap that no sphere is free of, and
/// that is too long to bridge, is an InputError.
std::map<double, Modes> signals_from(MultipoleSamples samples, const std::string& run, Notes& notes);

}  // namespace nopal::waveform
