# An invented cluster that starts ranks with Open MPI's mpirun. docs/jobs.md explains the keys.
cores_per_node: 32
threads_per_rank: 4
max_hours: 48
# Ranks per node and cores per rank: unless told, mpirun may bind all threads of a rank to one core.
launcher: mpirun --map-by ppr:8:node:PE=4 --bind-to core -x OMP_NUM_THREADS
sbatch:
  - --exclusive
