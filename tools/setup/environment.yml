# All that Nopal needs to be built, run and tested, from conda-forge and without root (docs/building.md).
# No compiler or library is pinned, so that `make stacks` tries the newest of each.
name: nopal
channels: [conda-forge]
dependencies:
  - gcc
  - gxx
  - cmake
  - make
  - ninja
  - pkg-config
  - mpich
  - hdf5 * mpi_*
  - zlib
  - gsl
  - yaml-cpp
  - fmt
  - cli11
  - muparser
  - gtest
  - gmock
  # The plots of `nopal report`. The pinned tools of the tests need a Python before 3.13.
  - python <3.13
  - matplotlib-base
  - pyyaml
  - h5py
