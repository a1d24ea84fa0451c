about: A lump across the face of an expanding box, with its constraint solved by multigrid
absolute: 1.0e-9
relative: 1.0e-7
thorns: [ScalarData, ConstraintSolver]
files: [scalarfield-centre.asc, constraints-shell..asc]
