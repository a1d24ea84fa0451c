name: Boundary
about: Conditions at the outer faces of the domain
requires: [Grid]

parameters:
  speed: {type: real, default: 1, range: "(0, 2]", about: "Of the outgoing waves in the Sommerfeld condition"}

schedule:
  - routine: choose_condition
    about: Gives the scheduler the right-hand sides of the outermost cells
    bin: configure
  - routine: check_origin
    about: Checks that waves from the origin leave through every outer face
    bin: setup
