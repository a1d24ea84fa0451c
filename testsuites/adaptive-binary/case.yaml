about: Unequal spinning holes on an adaptive mesh that regrids on every step
absolute: 1.0e-9
relative: 1.0e-8
thorns: [AdaptiveGrid, Tagging, CCZ4, Gauge, Constraints, TwoPunctures, PunctureTracker, WaveExtraction]
files: [hamiltonian.norm2.asc, momentum.norm2.asc, mp_psi4_l2_m2_r3.00.asc, mp_psi4_l2_m-1_r3.00.asc, puncturetracker-pt_loc..asc, TwoPunctures.bbh, alp.minimum.asc, boxes.asc]
