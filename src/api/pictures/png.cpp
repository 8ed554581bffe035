#include <png.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <set>
#include <string>
#include <vector>

#include "api/pictures/pictures.hpp"
#include "base/support/buffer.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail {
namespace {

using Colour = std::array<std::uint8_t, 3>;

constexpr Colour kBoxLine = {24, 24, 24};

/// Hues go round the wheel with the digits, and neighbours differ in lightness. Entry 0 is a blank's.
std::vector<Colour> palette(unsigned side) {
    std::vector<Colour> colours = {{255, 255, 255}};
    std::set<Colour> used = {colours[0], kBoxLine};
    const unsigned shades = std::max(3U, side / 500 + 1);
    for (unsigned i = 0; i < side; ++i) {
        const double hue = 6.0 * i / side;
        const unsigned floor = i % shades * (shades > 3 ? 1 : 55);
        const unsigned ceiling = shades > 3 ? 124 + floor : 185 + i % shades * 35;
        Colour& colour = colours.emplace_back();
        for (unsigned channel = 0; channel < 3; ++channel) {
            const double strength =
                std::clamp(std::abs(std::fmod(hue + 6 - 2 * channel, 6) - 3) - 1, 0.0, 1.0);
            colour[channel] = static_cast<std::uint8_t>(std::lround(floor + strength * (ceiling - floor)));
        }
        // With thousands of digits, rounding gives some the same colour.
        for (unsigned nudge = 0; !used.insert(colour).second; ++nudge) ++colour[nudge % 3];
    }
    return colours;
}

/// Where a pixel is, along one edge of the picture: in row or column `line`, or in the gap before it.
struct PixelPlace {
    unsigned line;
    bool is_gap;
};

/// `has_gap_before` says which lines have room for an edge before them.
template <class HasGap>
std::vector<PixelPlace> lay_out(unsigned side, HasGap has_gap_before) {
    const unsigned cell = std::max(1U, 1024 / side);
    const unsigned gap = cell < 4 ? 0 : 1 + cell / 24;
    std::vector<PixelPlace> pixels;
    for (unsigned line = 0; line <= side; ++line) {
        if (has_gap_before(line)) pixels.insert(pixels.end(), gap, {line, true});
        if (line < side) pixels.insert(pixels.end(), cell, {line, false});
    }
    return pixels;
}

/// A gap is on an edge if a cell beside it has one there. Where two gaps cross, any of the four may.
bool is_on_edge(const Houses& houses, PixelPlace row, PixelPlace column) {
    const unsigned side = houses.side();
    const auto is_above = [&](unsigned its_column) {
        return its_column < side && houses.has_edge_above({row.line, its_column});
    };
    const auto is_left = [&](unsigned its_row) {
        return its_row < side && houses.has_edge_left_of({its_row, column.line});
    };
    if (!row.is_gap) return column.is_gap && is_left(row.line);
    return is_above(column.line) ||
           (column.is_gap && (is_above(column.line - 1) || is_left(row.line) || is_left(row.line - 1)));
}

class PngWriter {
public:
    PngWriter() {
        if (info_ == nullptr) throw std::bad_alloc();
        const auto collect = [](png_structp png, png_bytep bytes, std::size_t size) {
            static_cast<Buffer*>(png_get_io_ptr(png))->append({bytes, size});
        };
        png_set_write_fn(png_, &pending_, collect, [](png_structp /*png*/) {});
    }
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter() { png_destroy_write_struct(&png_, &info_); }

    void begin(std::size_t width, std::size_t height) {
        png_set_IHDR(png_, info_, static_cast<png_uint_32>(width), static_cast<png_uint_32>(height), 8,
                     PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                     PNG_FILTER_TYPE_DEFAULT);
        // A pixel a cell is noise, on which more effort gains nothing.
        if (width > 2048) {
            png_set_filter(png_, 0, PNG_FILTER_NONE);
            png_set_compression_level(png_, 1);
        }
        png_write_info(png_, info_);
    }

    void write_row(const std::vector<Colour>& row, Sink& sink) {
        png_write_row(png_, reinterpret_cast<png_const_bytep>(row.data()));
        flush(sink);
    }

    void end(Sink& sink) {
        png_write_end(png_, nullptr);
        flush(sink);
    }

private:
    [[noreturn]] static void fail(png_structp /*png*/, png_const_charp message) {
        throw Error(ErrorKind::io, std::string("cannot write the PNG: ") + message);
    }

    void flush(Sink& sink) {
        sink.write(pending_.bytes());
        pending_.clear();
    }

    Buffer pending_;
    png_structp png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr);
    png_infop info_ = png_create_info_struct(png_);
};

}  // namespace

void draw_png(GridView grid, Sink& sink, const Run& run) {
    const Shape shape = grid.shape();
    const std::vector<Colour> colours = palette(shape.side());
    const Houses houses(grid);
    const auto rows = lay_out(shape.side(), [&](unsigned row) {
        return shape.has_regions() || houses.has_edge_above({row, 0});
    });
    const auto columns = lay_out(shape.side(), [&](unsigned column) {
        return shape.has_regions() || houses.has_edge_left_of({0, column});
    });
    PngWriter png;
    png.begin(columns.size(), rows.size());
    std::vector<Colour> pixels(columns.size());
    for (const PixelPlace row : rows) {
        run.check();
        for (std::size_t x = 0; x < pixels.size(); ++x)
            pixels[x] =
                is_on_edge(houses, row, columns[x]) ? kBoxLine : colours[grid(row.line, columns[x].line)];
        png.write_row(pixels, sink);
    }
    png.end(sink);
}

}  // namespace sudokugen::detail
