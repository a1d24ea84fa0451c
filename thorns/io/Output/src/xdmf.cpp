#include "xdmf.hpp"

#include <fmt/format.h>

namespace nopal::output {
namespace {

/// Describes the cell values of one box, which are a contiguous part of a one-dimensional dataset.
std::string attribute(const std::string& name, const char* type, const Box& box, const std::string& dataset,
                      Index start, Index size) {
  return fmt::format(
      R"(<Attribute Name="{}" Center="Cell"><DataItem ItemType="HyperSlab" Dimensions="{} {} {}" {}>)"
      R"(<DataItem Dimensions="3 1" Format="XML" NumberType="Int" Precision="8">{} 1 {}</DataItem>)"
      R"(<DataItem Dimensions="{}" Format="HDF" {}>{}</DataItem></DataItem></Attribute>)"
      "\n",
      name, box.width(2), box.width(1), box.width(0), type, start, box.volume(), size, type, dataset);
}

/// Describes the position and the spacing of one box. XDMF lists the axes in the order z, y, x.
std::string geometry(const Domain& domain, int level, const Box& box) {
  const double dx = domain.spacing(level);
  const Point low = vec([&](int d) { return domain.origin[d] + dx * static_cast<double>(box.lo[d]); });
  return fmt::format(
      R"(<Topology TopologyType="3DCoRectMesh" Dimensions="{} {} {}"/><Geometry GeometryType="ORIGIN_DXDYDZ">)"
      R"(<DataItem Dimensions="3" Format="XML" Precision="8">{} {} {}</DataItem>)"
      R"(<DataItem Dimensions="3" Format="XML" Precision="8">{} {} {}</DataItem></Geometry>)"
      "\n",
      box.width(2) + 1, box.width(1) + 1, box.width(0) + 1, low[2], low[1], low[0], dx, dx, dx);
}

}  // namespace

std::string describe_plot(const DriverContext& sim, const std::vector<Component>& components,
                          const std::string& file) {
  std::string text = fmt::format(
      "<?xml version=\"1.0\"?>\n<Xdmf Version=\"2.0\"><Domain>\n"
      "<Grid Name=\"hierarchy\" GridType=\"Collection\" CollectionType=\"Spatial\"><Time Value=\"{}\"/>\n",
      sim.time());
  const Index count = std::ssize(components);
  for (int level = 0; level < sim.mesh().size(); ++level) {
    const Layout& layout = sim.mesh()[level].layout.whole();
    const std::string group = fmt::format("{}:/level_{}", file, level);
    Index cells_before = 0;
    for (int i = 0; i < layout.size(); ++i) {
      const Box& box = layout.boxes()[i];
      text += fmt::format("<Grid Name=\"level {} box {}\">\n", level, i) + geometry(sim.domain(), level, box);
      for (Index c = 0; c < count; ++c)
        text += attribute(components[c].name(), R"(NumberType="Float" Precision="8")", box,
                          group + values_dataset, count * cells_before + c * box.volume(),
                          count * layout.cells());
      text += attribute("vtkGhostType", R"(NumberType="UChar")", box, group + hidden_dataset, cells_before,
                        layout.cells()) +
              "</Grid>\n";
      cells_before += box.volume();
    }
  }
  return text + "</Grid></Domain></Xdmf>\n";
}

}  // namespace nopal::output
