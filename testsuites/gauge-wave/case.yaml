about: A shifted gauge wave through a refined slab
absolute: 1.0e-12
relative: 1.0e-8
thorns: [MovingBoxes, Grid, Evolution, Spacetime, CCZ4, Gauge, Constraints, ExactSolutions, Output]
files: [hamiltonian.norm2.asc, momentum.norm2.asc, metric_errorxx.norm2.asc, metric_errorxx.maximum.asc]
