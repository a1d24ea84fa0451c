about: The horizon and the ADM quantities of a spinning hole, with the first-order shift
absolute: 1.0e-6
relative: 1.0e-6
thorns: [Kerr, HorizonFinder, ADMQuantities]
files: [BH_diagnostics.ah1.gp, quasilocalmeasures-qlm_scalars..asc, admquantities-adm..asc]
