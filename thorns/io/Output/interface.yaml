name: Output
about: Writes any variable, evolved or derived
api: driver
requires: [Grid]

parameters:
  reduce:
    {type: words, default: "", on_restart: may_change,
     about: "Variables or components whose reductions over the domain are written to <name>.<reduction>.asc"}
  reductions:
    {type: words, default: "minimum maximum norm2", choices: [minimum, maximum, norm1, norm2, average],
     on_restart: may_change,
     about: "Reductions that are written for Output::reduce; norms and averages are means over the whole domain, weighted by coordinate volume"}
  reduce_every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between reductions, in M, rounded to whole steps of level 0; 0 is every step"}
  slice:
    {type: words, default: "", on_restart: may_change,
     about: "Variables or components that are written on lines and planes, to <name>.<axes>.h5"}
  slice_axes:
    {type: words, default: "xy", choices: [x, y, z, xy, xz, yz], on_restart: may_change,
     about: "Directions of the lines and planes on which Output::slice is written"}
  slice_through:
    {type: real, length: 3, default: 0, range: "(-inf, inf)",
     about: "Point through which all the lines and planes of Output::slice pass, in M"}
  slice_every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between outputs of lines and planes, in M, rounded to whole steps of level 0; 0 is every step"}
  plot:
    {type: words, default: "", on_restart: may_change,
     about: "Variables or components that are written in three dimensions, on all levels, to the directory plot/"}
  plot_every:
    {type: real, default: 10, range: "[0, inf)", on_restart: may_change,
     about: "Time between plot files, in M, rounded to whole steps of level 0; 0 is every step"}
  boxes:
    {type: boolean, default: false, on_restart: may_change,
     about: "Add the boxes of all levels to boxes.asc whenever they change"}

state:
  boxes_checksum: {type: real, about: "CRC-32 of the list of boxes that was last written to boxes.asc"}

schedule:
  - routine: check_requests
    about: Checks that the variables exist, and that the slices meet the domain
    bin: setup
  - routine: write_reductions
    about: Writes the extrema, norms and averages of the variables in Output::reduce
    bin: analysis
    every: reduce_every
  - routine: write_slices
    about: Writes lines and planes in Carpet's HDF5 layout
    bin: analysis
    every: slice_every
  - routine: write_plot
    about: Writes the variables in Output::plot on all levels, in Chombo's HDF5 layout
    bin: analysis
    every: plot_every
  - routine: write_boxes
    about: Adds the boxes of all levels to boxes.asc if they have changed
    bin: analysis
    level: finest
    if: boxes
    writes: [boxes_checksum]
