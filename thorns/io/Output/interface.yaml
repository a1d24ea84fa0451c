name: Output
about: Writes any variable, evolved or derived
requires: [Grid]

parameters:
  reduce:
    {type: words, default: "", on_restart: may_change,
     about: "Variables or single components, whose reductions go to <name>.<reduction>.asc"}
  reductions:
    {type: words, default: "minimum maximum norm2", choices: [minimum, maximum, norm1, norm2, average],
     on_restart: may_change, about: "Norms are means over the whole domain, weighted by coordinate volume"}
  reduce_every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between reductions, in whole steps of level 0"}

schedule:
  - routine: check_names
    about: Checks that the variables exist
    bin: setup
  - routine: write_reductions
    about: Writes the reductions
    bin: analysis
    every: reduce_every
