package osmfile

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/paulmach/osm"
)

// The format's own names and limits.
const (
	headerBlock    = "OSMHeader"
	dataBlock      = "OSMData"
	maxFrameHeader = 64 << 10
	maxBlock       = 32 << 20
)

// pbfFile reads the blocks itself. The package osmpbf panics on a damaged block, in a goroutine where that cannot be
// recovered, so one upload could end the server. It also needs zlib's C headers wherever cgo is on, as in a plain "go install".
type pbfFile struct {
	file     io.ReadSeeker
	frames   []frame
	progress func(float64)

	packed   []byte
	unpacked bytes.Buffer
}

// A frame is where one block of data lies in the file.
type frame struct {
	offset  int64
	size    int
	hasWays bool
}

// openPBF walks from frame to frame, so a file that is cut off is refused before any work is done.
func openPBF(file io.ReadSeeker, size int64, progress func(float64)) (*pbfFile, error) {
	f := &pbfFile{file: file, progress: progress}
	for offset := int64(0); offset < size; {
		kind, next, err := f.frameAt(offset)
		if err != nil {
			return nil, err
		}
		if offset = next.offset + int64(next.size); offset > size {
			return nil, errCutOff
		}
		switch kind {
		case dataBlock:
			f.frames = append(f.frames, next)
		case headerBlock:
			if err := f.decode(next, checkFeatures); err != nil {
				return nil, err
			}
		}
	}
	return f, nil
}

func (f *pbfFile) frameAt(offset int64) (kind string, next frame, err error) {
	var prefix [4]byte
	if err := readAt(f.file, prefix[:], offset); err != nil {
		return "", frame{}, err
	}
	where := fmt.Sprintf("at byte %d", offset)
	length := binary.BigEndian.Uint32(prefix[:])
	if length == 0 || length > maxFrameHeader {
		return "", frame{}, damaged(where, errors.New("no block starts there"))
	}
	header := make([]byte, length)
	if err := readAt(f.file, header, offset+4); err != nil {
		return "", frame{}, err
	}
	var size uint64
	var w wire
	for field := range w.fields(header) {
		switch field.number {
		case 1:
			kind = string(field.bytes)
		case 3:
			size = field.value
		}
	}
	if w.err != nil || size > maxBlock {
		return "", frame{}, damaged(where, errors.New("no block starts there"))
	}
	return kind, frame{offset: offset + 4 + int64(length), size: int(size)}, nil
}

func checkFeatures(header []byte) error {
	const requiredFeature = 4
	var w wire
	for field := range w.fields(header) {
		switch feature := string(field.bytes); {
		case field.number != requiredFeature, feature == "OsmSchema-V0.6", feature == "DenseNodes":
		case feature == "HistoricalInformation":
			return errHistory
		default:
			return Error(fmt.Sprintf("The file needs the feature %q, which Fleetplan cannot read. Take a plain extract.", feature))
		}
	}
	return w.err
}

func (f *pbfFile) nodesAndRelations(ctx context.Context, node func(*osm.Node) error, relation func(*osm.Relation)) error {
	b := block{onNode: node, onRelation: relation}
	for i := range f.frames {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.progress(float64(i) / float64(len(f.frames)) / 2)
		if err := f.decode(f.frames[i], b.read); err != nil {
			return err
		}
		f.frames[i].hasWays = b.hasWays
	}
	return nil
}

func (f *pbfFile) ways(ctx context.Context, way func(*osm.Way)) error {
	b := block{onWay: way}
	frames := slices.DeleteFunc(f.frames, func(at frame) bool { return !at.hasWays })
	for i, at := range frames {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.progress((1 + float64(i)/float64(len(frames))) / 2)
		if err := f.decode(at, b.read); err != nil {
			return err
		}
	}
	return nil
}

// decode unpacks a block and hands it to read.
func (f *pbfFile) decode(at frame, read func([]byte) error) error {
	f.packed = slices.Grow(f.packed[:0], at.size)[:at.size]
	if err := readAt(f.file, f.packed, at.offset); err != nil {
		return err
	}
	data, err := f.unpack()
	if err == nil {
		err = read(data)
	}
	if _, known := errors.AsType[Error](err); err != nil && !known {
		return damaged(fmt.Sprintf("at byte %d", at.offset), err)
	}
	return err
}

func (f *pbfFile) unpack() ([]byte, error) {
	const raw, deflated, lzma, zstd = 1, 3, 4, 7
	var w wire
	for field := range w.fields(f.packed) {
		switch {
		case field.number == raw:
			return field.bytes, nil
		case field.number == deflated:
			inflater, err := zlib.NewReader(bytes.NewReader(field.bytes))
			if err != nil {
				return nil, err
			}
			f.unpacked.Reset()
			if _, err := f.unpacked.ReadFrom(io.LimitReader(inflater, maxBlock+1)); err != nil {
				return nil, err
			}
			if f.unpacked.Len() > maxBlock {
				return nil, errors.New("a block is larger than the format allows")
			}
			return f.unpacked.Bytes(), nil
		case field.number >= lzma && field.number <= zstd:
			return nil, Error("The file is not compressed with zlib, as extracts usually are. Write it again with the usual settings.")
		}
	}
	return nil, errors.New("a block has no data")
}
