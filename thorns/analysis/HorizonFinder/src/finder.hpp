// One round of finds: which horizons to look for, and from which guesses.
#pragma once

#include "HorizonFinder/interface.hpp"
#include "horizon.hpp"
#include "measurements.hpp"

namespace nopal::horizon_finder {

class Finder {
 public:
  Finder(const FindHorizons& in, bool write_shapes);

  /// Updates the thorn's state, and writes the files.
  void run();

 private:
  /// A hole that a horizon holds, or its image.
  struct Body {
    std::size_t horizon;
    Point centre;
    bool is_image;
  };

  [[nodiscard]] Point centre(std::size_t i) const { return expected_centre(horizons_, i, punctures_); }
  [[nodiscard]] bool descends_from(std::size_t i, std::size_t ancestor) const;
  /// Punctures are listed for the whole domain, so only what has formed by collapse alone has images.
  [[nodiscard]] std::vector<Body> bodies_of(std::size_t i) const;
  /// Those of the horizons that have not merged into another.
  [[nodiscard]] std::vector<Body> outermost() const;
  [[nodiscard]] Shape guess_for(std::size_t i) const;

  void follow(std::size_t i);
  bool seek_any_common();
  /// About two of the bodies.
  bool seek_common(const std::vector<Body>& bodies, std::size_t i, std::size_t j);
  bool seek_collapse();
  /// Solves and records, for a known horizon or else a new one. Returns whether it was found.
  bool attempt(std::optional<std::size_t> index, const Shape& guess, const std::vector<Point>& inside,
               const std::vector<Point>& outside);
  void accept(std::size_t i, const Shape& shape, const Measurements& m);

  const FindHorizons& in_;
  const std::vector<Point>& punctures_;
  bool write_shapes_;
  Probe probe_;
  std::size_t room_for_collapse_;
  std::vector<Horizon> horizons_;
  std::vector<std::optional<Measurements>>
      measured_;  ///< In this round, for every horizon that there may be.
};

}  // namespace nopal::horizon_finder
