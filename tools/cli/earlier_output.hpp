// Whether a run may start in its output directory. `nopal run` and `nopal check` share these rules.
#pragma once

namespace nopal {

class OutputFolder;
class Simulation;

/// Whether the directory holds this run, finished. It may have been moved, have had other limits of wall time
/// or other checkpoints, or come from a version with fewer parameters. Collective.
bool has_finished(Simulation& sim);
/// Checks the directory of a run that starts from initial data. Throws an InputError, which says what to do,
/// if it holds output or a checkpoint that the run would replace. The caller must have made sure that no job
/// is running there. Collective.
void refuse_other_output(Simulation& sim);
/// Throws an InputError if the directory cannot be made or written in, or if a job is running there. It
/// changes nothing. Collective.
void refuse_unusable_folder(Simulation& sim);
/// Removes what `nopal report` and `nopal analyse` have made from the run that the directory holds.
/// Collective.
void remove_report_and_analysis(const OutputFolder& output);

}  // namespace nopal
