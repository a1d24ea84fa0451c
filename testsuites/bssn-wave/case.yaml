about: A gravitational wave in BSSN, refined by truncation error and a formula, with mixed boundaries
absolute: 1.0e-11
relative: 1.0e-8
thorns: [BSSN, TeukolskyWave, Surfaces]
files: [hamiltonian.norm2.asc, mp_psi4_l2_m2_r1.00.asc, cylinder_r1.00.asc]
