name: ScalarData
about: A uniform scalar field with Gaussian lumps, shells and plane waves on it
api: physics
requires: [Spacetime, ScalarField]
workspace: workspace.hpp

parameters:
  background_phi: {type: real, default: 0, range: "(-inf, inf)", about: "Uniform part of the scalar field phi"}
  background_Pi:
    {type: real, default: 0, range: "(-inf, inf)",
     about: "Uniform part of Pi, the field's derivative along the normal, in 1/M"}
  perturb:
    {type: keyword, default: phi, choices: [phi, Pi],
     about: "Variable to which the lumps, shells and plane waves are added"}
  amplitude:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "Amplitude of each Gaussian lump or shell"}
  width:
    {type: real, length: any, default: [], range: "(0, inf)",
     about: "Width of each lump or shell, in M; its profile is exp(-(r - radius)^2 / width^2)"}
  radius:
    {type: real, length: any, default: [], range: "[0, inf)",
     about: "Radius of each shell, in M; 0, or no value, makes it a lump"}
  radial_power:
    {type: integer, length: any, default: [], range: "[0, 8]",
     about: "For each lump or shell, an even power of r / width that multiplies its profile; 0 if not given"}
  x:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The x coordinate of the centre of each lump or shell, in M; 0 if not given"}
  y:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The y coordinate of the centre of each lump or shell, in M; 0 if not given"}
  z:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The z coordinate of the centre of each lump or shell, in M; 0 if not given"}
  vx:
    {type: real, length: any, default: [], range: "[-1, 1]",
     about: "The x component of the velocity of each lump or shell of phi, which adds -v.grad(phi) to Pi; 0 if not given"}
  vy:
    {type: real, length: any, default: [], range: "[-1, 1]",
     about: "The y component of the velocity of each lump or shell of phi, which adds -v.grad(phi) to Pi; 0 if not given"}
  vz:
    {type: real, length: any, default: [], range: "[-1, 1]",
     about: "The z component of the velocity of each lump or shell of phi, which adds -v.grad(phi) to Pi; 0 if not given"}
  wave_amplitude:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "Amplitude of each plane wave, whose profile is cos(k.x + phase)"}
  wave_nx:
    {type: integer, length: any, default: [], range: "[-1000, 1000]",
     about: "Number of wavelengths of each plane wave across the domain in x; 0 if not given"}
  wave_ny:
    {type: integer, length: any, default: [], range: "[-1000, 1000]",
     about: "Number of wavelengths of each plane wave across the domain in y; 0 if not given"}
  wave_nz:
    {type: integer, length: any, default: [], range: "[-1000, 1000]",
     about: "Number of wavelengths of each plane wave across the domain in z; 0 if not given"}
  wave_phase:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "Phase of each plane wave, in radians; 0 if not given"}

schedule:
  - routine: check_shapes
    about: Checks that the lists have matching lengths, and that the lumps, shells and waves fit the domain
    bin: setup
  - routine: set_initial_data
    about: Adds the background, the lumps, the shells and the waves to the scalar field
    bin: initial
    reads: [ScalarField::phi, ScalarField::Pi]
    writes: [ScalarField::phi, ScalarField::Pi]
