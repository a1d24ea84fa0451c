name: PunctureTracker
about: Follows each puncture along the shift
api: physics
requires: [Spacetime]

state:
  velocity: {type: points, about: "Coordinate velocity of each puncture at its last step"}
  last_time: {type: reals, about: "Simulation time of each puncture's last step"}

parameters:
  every:
    {type: real, default: 0.1, range: "[0, inf)", on_restart: may_change,
     about: "Time between rows of the output, in M; the punctures themselves move on every step of the finest level"}
  iterations:
    {type: integer, default: 2, range: "[1, 4]", on_restart: may_change,
     about: "Number of iterations of the implicit trapezium rule in a step; 1 is of second order too, and each makes all MPI ranks wait for each other"}

schedule:
  - routine: check_count
    about: Checks that the output file has columns for all the punctures
    bin: setup
    reads: [Spacetime::puncture_position]
  - routine: track
    about: Moves each puncture by integrating dx/dt = -beta with the trapezium rule
    bin: analysis
    level: finest
    reads: [Spacetime::beta, Spacetime::puncture_position]
    writes: [Spacetime::puncture_position, velocity, last_time]
  - routine: write_tracks
    about: Writes the punctures' positions to puncturetracker-pt_loc..asc
    bin: analysis
    level: finest
    every: every
    reads: [Spacetime::puncture_position, last_time]
  - routine: summarise
    about: Reports the final positions of the punctures
    bin: finish
    reads: [Spacetime::puncture_position]
