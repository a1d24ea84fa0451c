name: Run
about: How long a run lasts, and where its output goes
api: driver
always_active: true

state:
  evolve_seconds: {type: real, about: "Wall time that all the run's jobs have spent evolving"}
  event_time: {type: real, about: "If a thorn sets it above 0, the run ends stop_delay after this simulation time"}

parameters:
  stop_time:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time at which to stop, in M, rounded up to a step of level 0; 0 leaves it to max_steps, and without that gives the initial data alone"}
  stop_delay:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time, in M, for which the run goes on after the event that a thorn such as StopAfterMerger waits for; stop_time and max_steps still apply"}
  expected_stop_time:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time at which a thorn is expected to end the run, in M, used only to show the progress; 0 takes stop_time"}
  max_steps:
    {type: integer, default: -1, range: "[-1, inf)", on_restart: may_change,
     about: "Number of steps of level 0 after which to stop; 0 gives the initial data alone, and -1 sets no limit"}
  max_walltime:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Minutes of wall time within which the job writes a checkpoint and exits with status 75; 0 sets no limit"}
  output_dir:
    {type: string, default: "", on_restart: may_change,
     about: "Directory for all output; by default the parameter file's name without .par"}
  check_mode:
    {type: boolean, default: false, on_restart: may_change,
     about: "Fill memory with NaN whenever it is out of date, so that an undeclared or stale read stops the run"}
  progress_every:
    {type: real, default: 10, range: "[0, inf)", on_restart: may_change,
     about: "Wall seconds between lines of progress when the output is not a terminal"}

schedule:
  - routine: configure
    about: Turns the checking mode on
    bin: configure
  - routine: check_end
    about: Checks that the run ends
    bin: setup
