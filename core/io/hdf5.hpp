// The part of HDF5 that Nopal uses. Failures throw, with the file's name and the library's reason.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace nopal::hdf5 {

/// Owns an HDF5 identifier, and releases it with `closer`, such as H5Fclose, on destruction.
class Handle {
 public:
  Handle(std::int64_t id, int (*closer)(std::int64_t)) : id_(id), closer_(closer) {}
  Handle(Handle&& other) noexcept : id_(other.id_), closer_(other.closer_) { other.id_ = -1; }
  Handle& operator=(Handle&&) = delete;
  ~Handle() { close(); }

  operator std::int64_t() const { return id_; }
  /// Releases the identifier now, and returns whether that succeeded.
  bool close();

 private:
  std::int64_t id_;
  int (*closer_)(std::int64_t);
};

/// The member names of a compound type of 32-bit integers, in which Chombo stores boxes and index vectors.
using Members = std::vector<std::string>;

/// Owns an open HDF5 file. Groups and datasets are named by their paths from the root. The element type T is
/// char, int, std::int64_t or double. A caller that has written to the file should call close().
class File {
 public:
  enum Mode {
    create,
    read_only,
    update,
    update_together  ///< Updates through MPI-IO. Every rank opens and closes the file, and writes its parts.
  };
  File(std::filesystem::path path, Mode mode);
  /// Unlike the destructor, this reports a failure to write.
  void close();

  void add_group(const std::string& name);
  /// Makes `name` a hard link to an existing object.
  void add_link(const std::string& name, const std::string& object);
  /// Creates a dataset. Its space in the file is allocated at once, but is not initialised.
  template <class T>
  void add_dataset(const std::string& name, const std::vector<std::size_t>& shape);
  /// Creates and writes a dataset of compound records. `values` holds the members of each record in turn.
  void add_records(const std::string& name, const Members& members, std::span<const int> values);
  /// Creates a one-dimensional dataset and writes `values` to it.
  template <class T>
  void add_filled(const std::string& name, std::span<const T> values) {
    add_dataset<T>(name, {values.size()});
    write(name, 0, values);
  }

  /// These write and read the elements from `offset` onward of a one-dimensional dataset. A dataset of more
  /// dimensions must be transferred whole.
  template <class T>
  void write(const std::string& name, std::size_t offset, std::span<const T> values);
  template <class T>
  void read(const std::string& name, std::size_t offset, std::span<T> values) const;
  /// The names of the objects in the root group.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] std::size_t object_count() const;
  /// The name of an object in the root group, by its number in the order of creation.
  [[nodiscard]] std::string object_name(std::size_t number) const;
  /// Copies a dataset or a group from another file, with its attributes.
  void copy_object(const File& source, const std::string& name);
  /// The number of elements in a dataset.
  [[nodiscard]] std::size_t size(const std::string& name) const;
  template <class T>
  [[nodiscard]] std::vector<T> read_all(const std::string& name) const {
    std::vector<T> values(size(name));
    read(name, 0, std::span(values));
    return values;
  }

  // These set the attribute `name` of a group or dataset, and integer() reads one.
  void set(const std::string& object, const std::string& name, const std::string& text);
  void set(const std::string& object, const std::string& name, int value);
  void set(const std::string& object, const std::string& name, std::int64_t value);
  void set(const std::string& object, const std::string& name, double value);
  void set(const std::string& object, const std::string& name, const std::vector<int>& values);
  void set(const std::string& object, const std::string& name, const std::vector<double>& values);
  void set(const std::string& object, const std::string& name, const Members& members,
           const std::vector<int>& record);
  [[nodiscard]] std::int64_t integer(const std::string& object, const std::string& name) const;

 private:
  template <class Result>
  Result checked(Result result, const std::string& what) const;
  [[nodiscard]] Handle open(Mode mode) const;
  [[nodiscard]] Handle dataset(const std::string& name) const;
  [[nodiscard]] std::pair<Handle, Handle> spaces(const Handle& dataset, std::size_t offset,
                                                 std::size_t count) const;
  Handle add_dataset(const std::string& name, std::int64_t type, const std::vector<std::size_t>& shape);
  void set_attribute(const std::string& object, const std::string& name, std::int64_t type,
                     const std::vector<std::size_t>& shape, const void* data);

  std::filesystem::path path_;
  Handle file_;
};

}  // namespace nopal::hdf5
