name: Tagging
about: Chooses the cells that AdaptiveGrid refines
api: driver
requires: [Grid, Spacetime]
ignored_when_inactive: true

variables:
  chi_curvature:
    {tensor: scalar, kind: derived,
     about: "Grid spacing times the Frobenius norm of the second derivatives of chi, in 1/M"}

parameters:
  criteria:
    {type: words, default: "", on_restart: may_change,
     about: "Names of the refinement criteria; a cell is refined if any of them tags it. Every active thorn may offer criteria"}
  threshold:
    {type: real, length: any, default: [0.02], range: "(0, inf)", on_restart: may_change,
     about: "For each level, the value above which a criterion with no threshold of its own tags a cell; the last value repeats"}
  buffer:
    {type: integer, default: 1, range: "[0, 64]", on_restart: may_change,
     about: "Number of cells that are tagged around each cell that exceeds a threshold"}
  hysteresis:
    {type: real, default: 1, range: "(0, 1]", on_restart: may_change,
     about: "Fraction of the threshold below which a criterion must fall before a refined cell is coarsened again"}

  first_difference_of:
    {type: words, default: chi, on_restart: may_change, about: "Variables or components for the criterion first_difference"}
  first_difference_threshold:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "For each level, the threshold of the criterion first_difference; Tagging::threshold if not given"}
  second_difference_of:
    {type: words, default: chi, on_restart: may_change, about: "Variables or components for the criterion second_difference"}
  second_difference_threshold:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "For each level, the threshold of the criterion second_difference; Tagging::threshold if not given"}

  chi_contour:
    {type: real, length: any, default: [0.2666], range: "(0, inf)", on_restart: may_change,
     about: "For each level, the value of chi below which the criterion chi_contour tags a cell; the default is the value on the horizon of a non-spinning black hole"}
  chi_contour_spin:
    {type: real, default: 0, range: "[0, 1)", on_restart: may_change,
     about: "Dimensionless spin j of the black holes; the values of Tagging::chi_contour are multiplied by sqrt(1 - j^2)"}

  truncation_error_of:
    {type: words, default: "chi trK", on_restart: may_change,
     about: "Evolved variables or components for the criterion truncation_error"}
  truncation_error_weights:
    {type: real, length: any, default: [], range: "[0, inf)", on_restart: may_change,
     about: "For each word of Tagging::truncation_error_of, the weight of its squared error; 1 if not given"}
  truncation_error_threshold:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "For each level, the threshold of the criterion truncation_error; Tagging::threshold if not given"}

  formula:
    {type: string, default: "", on_restart: may_change,
     about: "Expression for the criterion formula. It may use components, derivatives such as chi_xy, and x, y, z, r, t, dx and level"}
  formula_threshold:
    {type: real, length: any, default: [], range: "[0, inf)", on_restart: may_change,
     about: "For each level, the threshold of the criterion formula; Tagging::threshold if not given"}
  formula_power:
    {type: real, default: 0, range: "[0, 16]", on_restart: may_change,
     about: "Power of dx to which Tagging::formula is proportional; its threshold is divided by Grid::resolution to this power"}

  puncture_buffer:
    {type: real, default: 0.5, range: "[0, inf)", on_restart: may_change,
     about: "Margin of the criterion punctures, in M: a black hole's finest level extends to its mass plus this distance from its puncture"}
  puncture_shape:
    {type: keyword, default: cube, choices: [cube, sphere], on_restart: may_change,
     about: "Shape of the regions that the criterion punctures refines"}
  puncture_level:
    {type: integer, length: any, default: [], range: "[0, 39]", on_restart: may_change,
     about: "For each black hole, the finest level that the criterion punctures gives it; the finest of all if not given"}

  remnant_level:
    {type: integer, default: 39, range: "[0, 39]", on_restart: may_change,
     about: "Finest level that any criterion may create once the punctures have merged; it needs the criterion punctures"}

  regions:
    {type: words, default: "", choices: [force, forbid, confine], on_restart: may_change,
     about: "One word for each fixed region: force refines it to its level, forbid keeps finer levels out of it, and confine keeps finer levels inside it"}
  region_level:
    {type: integer, length: any, default: [], range: "[0, 39]", on_restart: may_change,
     about: "Refinement level of each region of Tagging::regions"}
  region_size:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "Radius of each region of Tagging::regions, or half the side of a cube, in M"}
  region_shape:
    {type: words, default: "", choices: [sphere, cube], on_restart: may_change,
     about: "Shape of each region of Tagging::regions; a sphere if not given"}
  region_x:
    {type: real, length: any, default: [], range: "(-inf, inf)", on_restart: may_change,
     about: "The x coordinate of the centre of each region of Tagging::regions, in M; 0 if not given"}
  region_y:
    {type: real, length: any, default: [], range: "(-inf, inf)", on_restart: may_change,
     about: "The y coordinate of the centre of each region of Tagging::regions, in M; 0 if not given"}
  region_z:
    {type: real, length: any, default: [], range: "(-inf, inf)", on_restart: may_change,
     about: "The z coordinate of the centre of each region of Tagging::regions, in M; 0 if not given"}
  region_start:
    {type: real, length: any, default: [], range: "[0, inf)", on_restart: may_change,
     about: "Time from which each region of Tagging::regions applies, in M; 0 if not given"}
  region_end:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "Time at which each region of Tagging::regions ceases to apply, in M; never if not given"}

schedule:
  - routine: choose_criteria
    about: Gives the driver the chosen criteria and regions
    bin: configure
  - routine: check_criteria
    about: Checks that an active thorn offers each criterion, and that the criteria's parameters are valid
    bin: setup
    reads: [optional(Spacetime::puncture_position)]
  - routine: measure_curvature
    about: Computes chi_curvature from the second derivatives of chi
    bin: derive
    reads: [dd(Spacetime::chi)]
    writes: [chi_curvature]
  - routine: tag_curvature
    about: Tags where chi_curvature exceeds the threshold
    bin: tag
    criterion: chi_curvature
    reads: [chi_curvature]
  - routine: tag_first_difference
    about: Tags where dx times the norm of the gradients exceeds the threshold
    bin: tag
    criterion: first_difference
  - routine: tag_second_difference
    about: Tags where dx times the norm of the second derivatives exceeds the threshold
    bin: tag
    criterion: second_difference
  - routine: tag_contour
    about: Tags inside a contour of chi
    bin: tag
    criterion: chi_contour
  - routine: tag_truncation_error
    about: Tags where the truncation error, estimated from a trial step of a level and of a coarser copy of it, exceeds the threshold
    bin: tag
    criterion: truncation_error
  - routine: tag_formula
    about: Tags where the user's formula exceeds the threshold
    bin: tag
    criterion: formula
  - routine: tag_punctures
    about: Tags around each puncture, and around the centre of mass of two that are about to merge
    bin: tag
    criterion: punctures
    reads: [optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
