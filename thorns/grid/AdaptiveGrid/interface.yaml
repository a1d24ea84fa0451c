name: AdaptiveGrid
about: Berger-Rigoutsos refinement wherever the tagging criteria ask for it
implements: Grid
requires: [Boundary, Evolution, Output, Tagging]
ignored_when_inactive: true

parameters:
  fill_ratio:
    {type: real, default: 0.7, range: "(0, 1]", on_restart: may_change,
     about: "Least share of a box's blocks that are tagged. Higher gives fewer cells in more boxes"}

schedule:
  - routine: cover_tags
    about: Covers the tagged cells with boxes
    bin: regrid
    reads: [Grid::regrid_every]
