#include "grep/input/bundle.hpp"

#include <algorithm>
#include <clocale>
#include <new>
#include <utility>

#include "grep/input/decompressor.hpp"
#include "grep/input/libarchive.hpp"
#include "kleene/text.hpp"

namespace kleene::grep {
namespace {

// libarchive converts names to the thread's locale, and drops those that do not fit it.
class Utf8LocaleScope {
 public:
  Utf8LocaleScope() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = uselocale(utf8);
  }
  Utf8LocaleScope(const Utf8LocaleScope&) = delete;
  Utf8LocaleScope& operator=(const Utf8LocaleScope&) = delete;
  ~Utf8LocaleScope() { uselocale(previous_); }

 private:
  locale_t previous_;
};

// A hard link in a tar has no content of its own.
bool is_regular_file(archive_entry* entry) {
  const Libarchive& library = libarchive();
  return library.entry_size(entry) > 0 ||
         (library.entry_filetype(entry) == AE_IFREG && library.entry_hardlink(entry) == nullptr);
}

// Tools that make reproducible bundles write 0, and a damaged date may not fit the clock.
std::optional<std::chrono::system_clock::time_point> date_of(archive_entry* entry) {
  using namespace std::chrono;
  const nanoseconds fraction(libarchive().entry_mtime_nsec(entry));
  const seconds since_epoch(libarchive().entry_mtime(entry));
  if (since_epoch <= 0s || since_epoch >= floor<days>(system_clock::duration::max()))
    return std::nullopt;
  // Most formats round a date down, zip to two seconds. No line may seem later than its member.
  return system_clock::time_point(since_epoch) + (fraction > 0s ? fraction : 2s);
}

// The size of the printable UTF-8 character that the text starts with, or 0.
std::size_t printable_character_size(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  if (first < 0x80) return first >= ' ' && first != 0x7F ? 1 : 0;
  const std::string_view character = text.substr(0, first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4);
  return is_valid_utf8(character) && character >= "\u00A0" ? character.size() : 0;
}

}  // namespace

Bundle::Bundle(BufferedSource bytes, BundleFormat format, std::function<void()> wait)
    : feed_(std::move(bytes), trailer_size(format), std::move(wait)),
      format_(format),
      archive_(nullptr, libarchive().read_free) {
  start_libarchive();
}

// Has libarchive read on from where the feed is.
void Bundle::start_libarchive() {
  archive_start_ = feed_.position();
  archive_.reset(libarchive().read_new());
  if (!archive_) throw std::bad_alloc();
  const auto supply = [](archive* /*archive*/, void* self, const void** data) -> la_ssize_t {
    Bundle& bundle = *static_cast<Bundle*>(self);
    try {
      const std::string_view chunk = bundle.feed_.next();
      *data = chunk.data();
      return std::ssize(chunk);
    } catch (...) {
      bundle.interruption_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  };
  const Libarchive& library = libarchive();
  const int code = format_ == BundleFormat::tar ? ARCHIVE_FORMAT_TAR : ARCHIVE_FORMAT_ZIP;
  library.read_support_format_by_code(archive_.get(), code);
  if (format_ == BundleFormat::tar)
    library.read_set_options(archive_.get(), "read_concatenated_archives");
  library.read_set_format(archive_.get(), code);
  if (library.read_open(archive_.get(), this, nullptr, supply, nullptr) != ARCHIVE_OK)
    throw failure();
}

// How far in the feed libarchive has come. It may have been given more.
std::uint64_t Bundle::libarchive_position() const {
  return archive_start_ + static_cast<std::uint64_t>(libarchive().filter_bytes(archive_.get(), 0));
}

std::optional<Member> Bundle::next() {
  finish_member();
  const Utf8LocaleScope locale;
  while (archive_entry* entry = next_entry()) {
    if (!is_regular_file(entry)) continue;
    const std::optional<ZipHeader> header = last_zip_header();
    // libarchive drops a name that a zip wrongly declares to be UTF-8.
    const char* path = libarchive().entry_pathname(entry);
    Member member{path != nullptr ? path : std::string(header ? header->name() : ""),
                  date_of(entry)};
    member_ = {};
    if (format_ == BundleFormat::zip) start_zip_member(entry, header);
    return member;
  }
  check_end();
  return std::nullopt;
}

// The header that libarchive has just read. It is valid until the feed goes on.
std::optional<ZipHeader> Bundle::last_zip_header() const {
  if (format_ != BundleFormat::zip) return std::nullopt;
  const std::string_view recent = feed_.recent();
  const std::uint64_t ahead = feed_.position() - libarchive_position();
  if (ahead > recent.size()) return std::nullopt;
  return ZipHeader::at_end_of(recent.substr(0, recent.size() - ahead));
}

void Bundle::start_zip_member(archive_entry* entry, const std::optional<ZipHeader>& header) {
  const Libarchive& library = libarchive();
  const bool is_encrypted = library.entry_is_encrypted(entry) != 0;
  if (header)
    packed_ = PackedMember::take_over(feed_, libarchive_position(), *header, is_encrypted);
  if (is_encrypted) {
    member_ = {.has_ended = true, .error = InputError("it is encrypted, and was not searched")};
  } else if (packed_) {
    unpacked_ = std::make_unique<Decompressor>(BufferedSource(*packed_), packed_->compression());
  } else {
    // libarchive fails to read an empty member in lzma.
    member_.has_ended = library.entry_size_is_set(entry) != 0 && library.entry_size(entry) == 0;
  }
}

void Bundle::finish_member() {
  if (packed_) {
    packed_->skip_rest();
    unpacked_.reset();
    packed_.reset();
    member_.has_ended = true;
    start_libarchive();
  }
  // libarchive loses its place when it skips some members of a zip, but not when it reads them. For
  // one of unstated size, it stops at the next end marker, even that of a zip inside the member.
  if (format_ != BundleFormat::zip) return;
  while (!member_.has_ended) read_block();
}

// Null after the last. A damaged header is passed over, as the entries after it may be sound.
archive_entry* Bundle::next_entry() {
  while (true) {
    archive_entry* entry = nullptr;
    const int status = libarchive().read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) {
      if (start_next_zip()) continue;
      return nullptr;
    }
    if (status == ARCHIVE_FATAL) throw failure();
    ++entry_count_;
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN) return entry;
    has_lost_entries_ = true;
  }
}

// libarchive stops at a zip's directory. Another zip may follow that, as in `cat *.zip`.
bool Bundle::start_next_zip() {
  if (format_ != BundleFormat::zip || interruption_) return false;
  feed_.rewind(std::max(libarchive_position(), feed_.chunk_start()));
  for (; feed_.skip_to(ZipHeader::signature); feed_.next(1)) {
    const std::optional<ZipEnd> end = ZipEnd::last_in(feed_.recent());
    if (!end) continue;
    has_lost_entries_ |= std::exchange(entry_count_, 0) < end->entry_count;
    start_libarchive();
    return true;
  }
  return false;
}

// libarchive is silent if a tar stops between two members, or if it has to skip part of a zip to
// find the next header. The bundle's last bytes tell. A decompressor also checks its sum only
// there.
void Bundle::check_end() {
  if (interruption_) std::rethrow_exception(interruption_);
  while (!feed_.has_run_out()) feed_.next();
  if (feed_.error()) throw InputError(*feed_.error());
  const std::optional<std::uint64_t> promised = count_promised_entries(format_, feed_.recent());
  if (has_lost_entries_ || entry_count_ < promised.value_or(0))
    throw problem("is corrupt, and part of it was not searched");
  if (!promised) throw problem("is cut off");
}

std::optional<std::size_t> Bundle::read(std::span<char> into) {
  if (unpacked_) return unpacked_->read(into);
  while (member_.unread.empty() && !member_.has_ended) read_block();
  std::size_t count = 0;
  if (member_.position < member_.unread_position) {
    count = std::min<std::uint64_t>(into.size(), member_.unread_position - member_.position);
    std::ranges::fill(into.first(count), '\0');
  } else {
    if (member_.unread.empty() && member_.error) throw InputError(*member_.error);
    count = member_.unread.copy(into.data(), into.size());
    member_.unread.remove_prefix(count);
  }
  member_.position += count;
  return count;
}

// A wrong checksum comes together with the member's last block.
void Bundle::read_block() {
  const void* data = nullptr;
  std::size_t size = 0;
  la_int64_t position = 0;
  const int status = libarchive().read_data_block(archive_.get(), &data, &size, &position);
  if (status != ARCHIVE_FATAL) {
    if (data != nullptr) member_.unread = {static_cast<const char*>(data), size};
    member_.unread_position = static_cast<std::uint64_t>(std::max<la_int64_t>(position, 0));
  }
  member_.has_ended = status != ARCHIVE_OK;
  if (status != ARCHIVE_OK && status != ARCHIVE_EOF) member_.error = failure();
}

// Why libarchive has failed. An error in reading the bundle's bytes outranks what it caused there.
InputError Bundle::failure() const {
  if (interruption_) std::rethrow_exception(interruption_);
  if (feed_.has_run_out()) return feed_.error().value_or(problem("is cut off"));
  const char* stated = libarchive().error_string(archive_.get());
  const std::string_view reason = stated == nullptr ? "it is corrupt" : stated;
  return problem("cannot be read: " + without_controls(reason.substr(0, reason.find('\n'))));
}

InputError Bundle::problem(const std::string& what) const {
  return InputError{(format_ == BundleFormat::tar ? "the tar data " : "the zip data ") + what};
}

std::string without_controls(std::string_view text) {
  constexpr std::string_view hex_digits = "0123456789ABCDEF";
  std::string shown;
  while (!text.empty()) {
    const std::size_t size = printable_character_size(text);
    if (size > 0) {
      shown += text.substr(0, size);
    } else {
      const auto byte = static_cast<unsigned char>(text.front());
      shown += {'\\', 'x', hex_digits[byte / 16U], hex_digits[byte % 16U]};
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return shown;
}

}  // namespace kleene::grep
