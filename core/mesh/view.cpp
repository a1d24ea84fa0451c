#include "core/mesh/view.hpp"

namespace nopal {
namespace {

/// One row of every component. A Width other than zero is the row's length, known when compiling.
template <int Width, bool Contiguous>
void copy_row(const double* __restrict from, Index from_step, Index from_component, double* __restrict to,
              Index to_step, Index to_component, Index width, Parities parities, Directions reversed) {
  const Index count = Width > 0 ? Width : width;
  for (const Directions odd : parities) {
    const double sign = reversed == 0 ? 1 : parity_sign(odd, reversed);
    for (Index i = 0; i < count; ++i)
      to[Contiguous ? i : i * to_step] = sign * from[Contiguous ? i : i * from_step];
    from += from_component;
    to += to_component;
  }
}

template <bool Contiguous>
auto row_copier(Index width) {
  if (width == 3) return copy_row<3, Contiguous>;
  if (width == 4) return copy_row<4, Contiguous>;
  return copy_row<0, Contiguous>;
}

}  // namespace

void copy(const View& from, const Image& image, const View& to, const Box& box, Parities parities) {
  if (box.empty()) return;
  const Index step = image.sign(0) * from.stride[0];
  const Index width = box.width(0);
  const auto row = step == 1 && to.stride[0] == 1 ? row_copier<true>(width) : row_copier<false>(width);
  for_each_row(box, [&](const Cell& start) {
    row(from.at(image(start)), step, from.component_stride, to.at(start), to.stride[0], to.component_stride,
        width, parities, image.reversed);
  });
}

}  // namespace nopal
