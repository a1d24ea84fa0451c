about: Noise between two radiative faces
absolute: 1.0e-13
relative: 1.0e-8
thorns: [MovingBoxes, Boundary, CCZ4, Gauge, ExactSolutions]
files: [trK.norm2.asc, Bx.maximum.asc]
