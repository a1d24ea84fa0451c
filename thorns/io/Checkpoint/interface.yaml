name: Checkpoint
about: Saves the whole run, stops it before the wall-time limit, and resumes it
api: driver
requires: [Run]
workspace: workspace.hpp

parameters:
  every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between checkpoints, in M, rounded to whole steps of level 0; 0 is never"}
  every_walltime:
    {type: real, default: 60, range: "[0, inf)", on_restart: may_change,
     about: "Minutes of wall time between checkpoints; 0 is never"}
  keep:
    {type: integer, default: 3, range: "[1, inf)", on_restart: may_change,
     about: "Number of the latest checkpoints that are kept on disk"}
  copied_megabytes:
    {type: real, default: 64, range: "[0, inf)", on_restart: may_change,
     about: "Megabytes of time series, lines and planes that a checkpoint holds copies of; of larger ones it records only the length"}

schedule:
  - routine: resume
    about: Resumes the run from its latest valid checkpoint
    bin: recover
  - routine: save_if_due
    about: Writes a checkpoint when one is due, when the job has to stop, and at the end of the run
    bin: checkpoint
    reads: [Run::max_walltime]
