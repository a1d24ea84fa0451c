#include "core/io/hdf5.hpp"

#include <hdf5.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "core/base/comm.hpp"

namespace nopal::hdf5 {
namespace {

/// HDF5's own clean-up crashes on a file that failed to close, so it is turned off. It would run at exit, and
/// also in MPI_Finalize unless HDF5 is initialised before MPI.
[[maybe_unused]] const bool started_without_clean_up = H5dont_atexit() >= 0 && H5open() >= 0;

template <class T>
hid_t native_type() {
  // H5T_NATIVE_CHAR is signed on x86 and unsigned on Arm, and HDF5 would clip the bytes between the two.
  if constexpr (std::is_same_v<T, char>) return H5T_NATIVE_SCHAR;
  if constexpr (std::is_same_v<T, int>) return H5T_NATIVE_INT;
  if constexpr (std::is_same_v<T, std::int64_t>) return H5T_NATIVE_INT64;
  return H5T_NATIVE_DOUBLE;
}

Handle record_type(const Members& members) {
  Handle type(H5Tcreate(H5T_COMPOUND, members.size() * sizeof(int)), H5Tclose);
  for (std::size_t i = 0; i < members.size(); ++i)
    H5Tinsert(type, members[i].c_str(), i * sizeof(int), H5T_NATIVE_INT);
  return type;
}

Handle space_of(const std::vector<std::size_t>& shape) {
  const std::vector<hsize_t> extents(shape.begin(), shape.end());
  return {shape.empty() ? H5Screate(H5S_SCALAR)
                        : H5Screate_simple(static_cast<int>(shape.size()), extents.data(), nullptr),
          H5Sclose};
}

/// Turns off time stamps, so that a file's bytes depend only on the data in it.
Handle creation_properties(hid_t kind) {
  Handle properties(H5Pcreate(kind), H5Pclose);
  H5Pset_obj_track_times(properties, false);
  return properties;
}

/// Throws a std::system_error if HDF5's error stack shows a failure of the operating system. Otherwise the
/// fault is in the file, and a std::runtime_error quotes the stack's innermost message.
[[noreturn]] void throw_library_error(const std::string& what) {
  struct Cause {
    std::string innermost;
    int system_error = 0;
  } cause;
  const auto examine = [](unsigned depth, const H5E_error2_t* error, void* out) -> herr_t {
    Cause& found = *static_cast<Cause*>(out);
    const std::string text = error->desc == nullptr ? "" : error->desc, marker = ", errno = ";
    if (depth == 0) found.innermost = text;
    if (depth == 0 && error->maj_num == H5E_RESOURCE) found.system_error = ENOMEM;
    if (const auto at = text.rfind(marker); at != std::string::npos && found.system_error == 0)
      found.system_error = static_cast<int>(std::strtol(&text[at + marker.size()], nullptr, 10));
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, examine, &cause);
  if (cause.system_error != 0) throw std::system_error(cause.system_error, std::generic_category(), what);
  throw std::runtime_error(what + ": " + cause.innermost);
}

}  // namespace

bool Handle::close() { return id_ < 0 || closer_(std::exchange(id_, -1)) >= 0; }

template <class Result>
Result File::checked(Result result, const std::string& what) const {
  if (result < 0) throw_library_error("cannot " + what + " " + path_.string());
  return result;
}

File::File(std::filesystem::path path, Mode mode) : path_(std::move(path)), file_(open(mode)) {}

Handle File::open(Mode mode) const {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle access(H5Pcreate(H5P_FILE_ACCESS), H5Pclose);
  // This format has checksums on its metadata.
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
  // HDF5's locking is off: the run locks its whole directory, and a user who opens a file must not stop the
  // run.
  H5Pset_file_locking(access, false, true);
  // Small writes must reach the file at once, so that their failure is not first seen on closing.
  H5Pset_sieve_buf_size(access, 0);
  // Large datasets start on a stripe of a parallel file system.
  constexpr hsize_t stripe_bytes = 1 << 20;
  H5Pset_alignment(access, 64 * stripe_bytes, stripe_bytes);
  if (mode == update_together && comm::size() > 1) H5Pset_fapl_mpio(access, MPI_COMM_WORLD, MPI_INFO_NULL);
  if (mode != create)
    return {
        checked(H5Fopen(path_.c_str(), mode == read_only ? H5F_ACC_RDONLY : H5F_ACC_RDWR, access), "open"),
        H5Fclose};
  // Tracking the order of creation lets readers list level_2 before level_10.
  const Handle creation = creation_properties(H5P_FILE_CREATE);
  H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED);
  return {checked(H5Fcreate(path_.c_str(), H5F_ACC_TRUNC, creation, access), "create"), H5Fclose};
}

void File::close() { checked(file_.close() ? 0 : -1, "write"); }

void File::add_group(const std::string& name) {
  const Handle properties = creation_properties(H5P_GROUP_CREATE);
  const Handle group(
      checked(H5Gcreate2(file_, name.c_str(), H5P_DEFAULT, properties, H5P_DEFAULT), "add " + name + " to"),
      H5Gclose);
}

void File::add_link(const std::string& name, const std::string& object) {
  checked(H5Lcreate_hard(file_, object.c_str(), file_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT),
          "add " + name + " to");
}

Handle File::add_dataset(const std::string& name, hid_t type, const std::vector<std::size_t>& shape) {
  const Handle properties = creation_properties(H5P_DATASET_CREATE);
  H5Pset_alloc_time(properties, H5D_ALLOC_TIME_EARLY);
  H5Pset_fill_time(properties, H5D_FILL_TIME_NEVER);
  const Handle space = space_of(shape);
  return {checked(H5Dcreate2(file_, name.c_str(), type, space, H5P_DEFAULT, properties, H5P_DEFAULT),
                  "add " + name + " to"),
          H5Dclose};
}

template <class T>
void File::add_dataset(const std::string& name, const std::vector<std::size_t>& shape) {
  add_dataset(name, native_type<T>(), shape);
}

void File::add_records(const std::string& name, const Members& members, std::span<const int> values) {
  const Handle type = record_type(members);
  const Handle records = add_dataset(name, type, {values.size() / members.size()});
  checked(H5Dwrite(records, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), "write");
}

Handle File::dataset(const std::string& name) const {
  return {checked(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), "find " + name + " in"), H5Dclose};
}

std::pair<Handle, Handle> File::spaces(const Handle& dataset, std::size_t offset, std::size_t count) const {
  Handle in_file(H5Dget_space(dataset), H5Sclose);
  const hsize_t start = offset, length = count;
  if (H5Sget_simple_extent_ndims(in_file) == 1)
    checked(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, &start, nullptr, &length, nullptr), "select from");
  return {space_of({count}), std::move(in_file)};
}

template <class T>
void File::write(const std::string& name, std::size_t offset, std::span<const T> values) {
  if (values.empty()) return;
  const Handle data = dataset(name);
  const auto [in_memory, in_file] = spaces(data, offset, values.size());
  checked(H5Dwrite(data, native_type<T>(), in_memory, in_file, H5P_DEFAULT, values.data()), "write");
}

template <class T>
void File::read(const std::string& name, std::size_t offset, std::span<T> values) const {
  if (values.empty()) return;
  const Handle data = dataset(name);
  const auto [in_memory, in_file] = spaces(data, offset, values.size());
  // Bytes are read with the sign that they were stored with, so that none is converted.
  const bool as_unsigned =
      std::is_same_v<T, char> && H5Tget_sign(Handle(H5Dget_type(data), H5Tclose)) == H5T_SGN_NONE;
  checked(H5Dread(data, as_unsigned ? H5T_NATIVE_UCHAR : native_type<T>(), in_memory, in_file, H5P_DEFAULT,
                  values.data()),
          "read " + name + " of");
}

std::vector<std::string> File::names() const {
  std::vector<std::string> found;
  const auto keep = [](hid_t, const char* name, const H5L_info_t*, void* out) -> herr_t {
    static_cast<std::vector<std::string>*>(out)->emplace_back(name);
    return 0;
  };
  checked(H5Literate(file_, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &found), "list");
  return found;
}

std::size_t File::object_count() const {
  H5G_info_t root{};
  checked(H5Gget_info(file_, &root), "list");
  return root.nlinks;
}

std::string File::object_name(std::size_t number) const {
  const auto get_name = [&](char* text, std::size_t room) {
    return checked(
        H5Lget_name_by_idx(file_, "/", H5_INDEX_CRT_ORDER, H5_ITER_INC, number, text, room, H5P_DEFAULT),
        "list");
  };
  std::string name(get_name(nullptr, 0), '\0');
  get_name(name.data(), name.size() + 1);
  return name;
}

void File::copy_object(const File& source, const std::string& name) {
  checked(H5Ocopy(source.file_, name.c_str(), file_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT),
          "add " + name + " to");
}

std::size_t File::size(const std::string& name) const {
  const Handle data = dataset(name);
  return H5Sget_simple_extent_npoints(Handle(H5Dget_space(data), H5Sclose));
}

void File::set_attribute(const std::string& object, const std::string& name, hid_t type,
                         const std::vector<std::size_t>& shape, const void* data) {
  const Handle space = space_of(shape);
  const Handle attribute(checked(H5Acreate_by_name(file_, object.c_str(), name.c_str(), type, space,
                                                   H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT),
                                 "add " + name + " to"),
                         H5Aclose);
  checked(H5Awrite(attribute, type, data), "write");
}

void File::set(const std::string& object, const std::string& name, const std::string& text) {
  const Handle type(H5Tcopy(H5T_C_S1), H5Tclose);
  H5Tset_size(type, text.size() + 1);
  set_attribute(object, name, type, {}, text.c_str());
}

void File::set(const std::string& object, const std::string& name, int value) {
  set_attribute(object, name, H5T_NATIVE_INT, {}, &value);
}
void File::set(const std::string& object, const std::string& name, std::int64_t value) {
  set_attribute(object, name, H5T_NATIVE_INT64, {}, &value);
}
void File::set(const std::string& object, const std::string& name, double value) {
  set_attribute(object, name, H5T_NATIVE_DOUBLE, {}, &value);
}
void File::set(const std::string& object, const std::string& name, const std::vector<int>& values) {
  set_attribute(object, name, H5T_NATIVE_INT, {values.size()}, values.data());
}
void File::set(const std::string& object, const std::string& name, const std::vector<double>& values) {
  set_attribute(object, name, H5T_NATIVE_DOUBLE, {values.size()}, values.data());
}
void File::set(const std::string& object, const std::string& name, const Members& members,
               const std::vector<int>& record) {
  set_attribute(object, name, record_type(members), {}, record.data());
}

std::int64_t File::integer(const std::string& object, const std::string& name) const {
  const Handle attribute(
      checked(H5Aopen_by_name(file_, object.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT),
              "find " + name + " in"),
      H5Aclose);
  const bool single = H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), H5Sclose)) == 1;
  std::int64_t value = 0;
  checked(single ? H5Aread(attribute, H5T_NATIVE_INT64, &value) : -1, "read " + name + " of");
  return value;
}

template void File::add_dataset<char>(const std::string&, const std::vector<std::size_t>&);
template void File::add_dataset<std::int64_t>(const std::string&, const std::vector<std::size_t>&);
template void File::add_dataset<double>(const std::string&, const std::vector<std::size_t>&);
template void File::write(const std::string&, std::size_t, std::span<const char>);
template void File::write(const std::string&, std::size_t, std::span<const std::int64_t>);
template void File::write(const std::string&, std::size_t, std::span<const double>);
template void File::read(const std::string&, std::size_t, std::span<char>) const;
template void File::read(const std::string&, std::size_t, std::span<std::int64_t>) const;
template void File::read(const std::string&, std::size_t, std::span<double>) const;

}  // namespace nopal::hdf5
