name: Tagging
about: Chooses the cells that AdaptiveGrid refines
requires: [Spacetime]
ignored_when_inactive: true

variables:
  chi_curvature: {tensor: scalar, kind: derived, about: "dx times the Frobenius norm of the second derivatives of chi"}

parameters:
  criteria:
    {type: words, default: "", on_restart: may_change,
     about: "A cell is refined if any of these tags it. Every active thorn may offer criteria"}
  threshold:
    {type: real, length: any, default: [0.02], range: "(0, inf)", on_restart: may_change,
     about: "For each level, the value above which a criterion tags a cell; the last value repeats"}
  buffer:
    {type: integer, default: 1, range: "[0, 64]", on_restart: may_change,
     about: "Cells that are added around those above the threshold"}
  puncture_buffer:
    {type: real, default: 0.5, range: "[0, inf)", on_restart: may_change,
     about: "The finest level reaches a hole's mass plus this from its puncture"}
  puncture_shape:
    {type: keyword, default: cube, choices: [cube, sphere], on_restart: may_change,
     about: "Of the regions around the punctures"}

schedule:
  - routine: choose_criteria
    about: Gives the driver the chosen criteria
    bin: configure
  - routine: check_criteria
    about: Checks that some thorn offers each criterion
    bin: setup
    reads: [optional(Spacetime::puncture_position)]
  - routine: measure_curvature
    about: Computes the curvature of chi
    bin: derive
    reads: [dd(Spacetime::chi)]
    writes: [chi_curvature]
  - routine: tag_curvature
    about: Tags where the curvature of chi exceeds the threshold
    bin: tag
    criterion: chi_curvature
    reads: [chi_curvature]
  - routine: tag_punctures
    about: Tags around each puncture, and around the centre of mass of two that are about to merge
    bin: tag
    criterion: punctures
    reads: [optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
