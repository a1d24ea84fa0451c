# A thin front over CMake. Every target sets up what it needs; ./configure holds the options.

TASKS := build install package demo test sanitize stacks lint format bench scaling validate fuzz clean

.PHONY: $(TASKS) help
# The targets share one build directory, and each already uses all cores.
.NOTPARALLEL:

$(TASKS):
	@tools/setup/task $@ $(ARGS)

help:
	@echo 'make                        build the program, build/bin/nopal'
	@echo 'make install [PREFIX=dir]   install it, with the examples, the manual and the CMake package'
	@echo 'make package                write a Debian package into build/'
	@echo 'make demo                   evolve a binary black hole merger into runs/qc0, and draw its report'
	@echo 'make test                   run all tests: C++, testsuites and Python'
	@echo 'make sanitize               run the C++ tests and a binary on two ranks under the sanitizers'
	@echo 'make stacks [STACK=name]    build and test with the newest compilers and libraries of conda-forge'
	@echo 'make lint [ARGS=paths]      check format, lints and types'
	@echo 'make format [ARGS=paths]    format C++ and Python'
	@echo 'make bench [GRCHOMBO=path]  measure speed, memory and accuracy; ARGS=--help lists the options'
	@echo 'make scaling [ARGS=file]    model a run on 1 to 4096 ranks, and time the planning of a regrid'
	@echo 'make validate [CASE=name]   check the physics against reference values'
	@echo 'make fuzz [ARGS=options]    fuzz the reader of parameter files for three minutes'
	@echo 'make clean                  remove what was compiled; runs and options stay'
	@echo 'JOBS=n limits the parallel jobs. ./configure --help lists the build options.'
