#include "mirror.hpp"

#include "core/io/checksum.hpp"
#include "core/io/hdf5.hpp"
#include "core/io/retry.hpp"

namespace nopal::checkpoint {
namespace {

namespace fs = std::filesystem;
using hdf5::File;

File open(const fs::path& path, File::Mode mode) {
  return with_retries([&] { return File(path, mode); });
}

/// The name of a plane holds its iteration, so that of the last one shows whether a file is the one recorded.
std::int64_t last_name_checksum(const File& file, std::size_t count) {
  return count == 0 ? 0 : checksum(file.object_name(count - 1));
}

bool begins_with(const fs::path& path, const Extent& extent) {
  try {
    if (!file_exists(path)) return false;
    const File file = open(path, File::read_only);
    return file.object_count() >= extent.size && last_name_checksum(file, extent.size) == extent.checksum;
  } catch (const std::system_error&) {
    throw;  // A failure of the file system says nothing about the file.
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace

Extent update_mirror(const fs::path& file, const fs::path& mirror) {
  const bool exists = file_exists(mirror);
  if (exists) fs::rename(mirror, partial_name(mirror));
  const File source = open(file, File::read_only);
  File copy = open(partial_name(mirror), exists ? File::update : File::create);
  const std::size_t count = source.object_count();
  for (std::size_t i = copy.object_count(); i < count; ++i) copy.copy_object(source, source.object_name(i));
  copy.close();
  put_in_place(mirror);
  return {OutputFolder::Growth::by_objects, count, last_name_checksum(source, count)};
}

bool restore_from_mirror(const fs::path& file, const fs::path& mirror, const Extent& extent) {
  const bool mirror_is_sound = begins_with(mirror, extent);
  if (!mirror_is_sound && !begins_with(file, extent)) return false;
  const File source = open(mirror_is_sound ? mirror : file, File::read_only);
  File restored(partial_name(file), File::create);
  for (std::size_t i = 0; i < extent.size; ++i) restored.copy_object(source, source.object_name(i));
  restored.close();
  put_in_place(file);
  fs::copy_file(file, partial_name(mirror), fs::copy_options::overwrite_existing);
  put_in_place(mirror);
  return true;
}

}  // namespace nopal::checkpoint
